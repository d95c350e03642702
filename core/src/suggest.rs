//! "Did you mean" hints.

/// The name among `known` that `name` is most likely a slip for.
pub fn closest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let scored = known
        .into_iter()
        .filter(|other| other.len().abs_diff(name.len()) <= 3)
        .map(|other| (distance(name, other), other));
    scored
        .filter(|&(distance, other)| distance <= (other.len() / 3).max(1))
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, other)| other)
}

/// A hint that suggests one of `known`, and lists them after `heading`: "Its slots", say.
pub fn hint(name: &str, heading: &str, known: &[&str]) -> String {
    const LISTED: usize = 12;
    let guess = closest(name, known.iter().copied())
        .map(|guess| format!("did you mean `{guess}`? "))
        .unwrap_or_default();
    let quoted: Vec<String> = known
        .iter()
        .take(LISTED)
        .map(|name| format!("`{name}`"))
        .collect();
    match &quoted[..] {
        [] => format!("{heading} are none."),
        [only] => format!("{guess}{heading} are only {only}."),
        _ if known.len() > LISTED => format!("{guess}{heading} include {}.", quoted.join(", ")),
        [most @ .., last] => format!("{guess}{heading} are {} and {last}.", most.join(", ")),
    }
}

/// How many insertions, deletions, changes and swaps of neighbours turn `a` into `b`.
fn distance(a: &str, b: &str) -> usize {
    let [a, b] = [a, b].map(|text| text.to_lowercase().chars().collect::<Vec<_>>());
    let mut rows = vec![(0..=b.len()).collect::<Vec<_>>()];
    for i in 0..a.len() {
        let mut row = vec![i + 1];
        for j in 0..b.len() {
            let best = (rows[i][j] + usize::from(a[i] != b[j]))
                .min(rows[i][j + 1] + 1)
                .min(row[j] + 1);
            let is_swap = i > 0 && j > 0 && (a[i], a[i - 1]) == (b[j - 1], b[j]);
            row.push(if is_swap {
                best.min(rows[i - 1][j - 1] + 1)
            } else {
                best
            });
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}
