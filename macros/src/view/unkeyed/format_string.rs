//! Finds the variables that a format string names.

/// The names in `{name}`, `{name:?}` and `{:width$}`.
pub(super) fn names(mut format: &str) -> Vec<&str> {
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let mut names = Vec::new();
    while let Some((_, rest)) = format.split_once('{') {
        if let Some(rest) = rest.strip_prefix('{') {
            format = rest;
            continue;
        }
        let Some((placeholder, rest)) = rest.split_once('}') else {
            break;
        };
        let (argument, spec) = placeholder.split_once(':').unwrap_or((placeholder, ""));
        names.push(argument.trim_end());
        for (at, _) in spec.match_indices('$') {
            let count = spec[..at].rsplit(|c| !is_word(c)).next().unwrap_or("");
            // A `0` before a width is the flag for padding.
            names.push(count.trim_start_matches('0'));
        }
        format = rest;
    }
    names.retain(|name| name.starts_with(|c: char| c.is_alphabetic() || c == '_'));
    names
}

#[cfg(test)]
mod tests {
    use super::names;

    #[test]
    fn arguments_widths_and_precisions_are_names() {
        assert_eq!(
            names("{a} {{b}} {{{c:?}}} {} {0} {:>0d$.e$} {f:1$} {g"),
            ["a", "c", "d", "e", "f"]
        );
    }
}
