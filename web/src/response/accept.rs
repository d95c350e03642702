//! Chooses a media type by the `Accept` header, as RFC 9110, section 12.5.1, says.

/// The index of the best of `offered`. Among equals, one that is named wins, and then the first.
pub(super) fn choose<'a>(accept: &str, offered: impl Iterator<Item = &'a str>) -> Option<usize> {
    let mut ranges: Vec<(&str, u16)> = accept.split(',').filter_map(range).collect();
    if ranges.is_empty() {
        ranges.push(("*/*", 1000));
    }
    let rank = |media_type: &str| {
        let matching = ranges
            .iter()
            .filter_map(|&(range, q)| Some((precision(range, media_type)?, q)));
        matching
            .max()
            .filter(|&(_, q)| q > 0)
            .map(|(precision, q)| (q, precision))
    };
    let ranked = offered
        .enumerate()
        .filter_map(|(index, media_type)| Some((rank(media_type)?, index)));
    ranked
        .min_by_key(|&(rank, _)| std::cmp::Reverse(rank))
        .map(|(_, index)| index)
}

/// A media range, with its quality in thousandths.
fn range(text: &str) -> Option<(&str, u16)> {
    let mut parts = text.split(';').map(str::trim);
    let range = parts.next().filter(|range| range.contains('/'))?;
    let mut parameters = parts.filter_map(|part| part.split_once('='));
    let quality = match parameters.find(|(name, _)| name.trim_end().eq_ignore_ascii_case("q")) {
        Some((_, value)) => value
            .trim_start()
            .parse::<f32>()
            .ok()
            .filter(|q| (0.0..=1.0).contains(q))?,
        None => 1.0,
    };
    Some((range, (quality * 1000.0).round() as u16))
}

/// How closely `range` names `media_type`, if it covers it.
fn precision(range: &str, media_type: &str) -> Option<u8> {
    let (kind, _) = media_type.split_once('/')?;
    match range.strip_suffix("/*") {
        Some("*") => Some(0),
        Some(wanted) => wanted.eq_ignore_ascii_case(kind).then_some(1),
        None => range.eq_ignore_ascii_case(media_type).then_some(2),
    }
}
