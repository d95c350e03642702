//! Writes colours as `#rrggbb` or `rgba()`, and gradients as stops that are mixed in sRGB.

use crate::syntax::{comma_separated, components, mentions, words};
use crate::values::{Context, Input, Rgba, Viewport};

/// The functions whose colours make a gradient mix in Oklab. <https://drafts.csswg.org/css-color-4/#interpolation-space>
const MODERN_FUNCTIONS: [&str; 6] = ["lab", "lch", "oklab", "oklch", "color", "color-mix"];

/// Into how many steps the way from one stop of a gradient to the next is split.
const STEPS: u8 = 8;

/// A gradient with more stops than this gains none.
const MOST_STOPS: usize = 16;

/// The colour that a call of the function `name` gives, unless it is plain already or depends on the element.
pub(super) fn plain(name: &str, call: &str, arguments: &str) -> Option<String> {
    let is_modern = match name {
        "rgb" | "rgba" | "hsl" | "hsla" => !arguments.contains(',') || arguments.contains('('),
        _ => name == "hwb" || MODERN_FUNCTIONS.contains(&name),
    };
    if !is_modern {
        return None;
    }
    let color = fixed_color(call)?;
    let Rgba {
        red, green, blue, ..
    } = color;
    let alpha = (color.alpha * 1000.0).round() / 1000.0;
    Some(match alpha < 1.0 {
        true => format!("rgba({red},{green},{blue},{alpha})"),
        false => format!("#{red:02x}{green:02x}{blue:02x}"),
    })
}

fn fixed_color(css: &str) -> Option<Rgba> {
    if mentions(css, "currentcolor") || mentions(css, "light-dark(") {
        return None;
    }
    Context::initial(Viewport::SCREEN, |context| {
        Input::new(&components(css), &context).parse_all()
    })
}

/// The arguments of a gradient that is mixed in another space, with enough stops to look the same in sRGB.
pub(super) fn gradient_in_srgb(name: &str, arguments: &str) -> Option<String> {
    if !name.ends_with("-gradient") {
        return None;
    }
    let mut parts = comma_separated(arguments);
    let mut geometry = words(parts.first()?);
    match fixed_color(geometry.first()?) {
        Some(_) => geometry.clear(),
        None if geometry[0].contains('(') || mentions(geometry[0], "currentcolor") => return None,
        None => _ = parts.remove(0),
    }
    let is_modern = |stop: &&str| {
        let function = stop.split('(').next().unwrap_or_default();
        MODERN_FUNCTIONS.contains(&&*function.to_ascii_lowercase())
    };
    let method = take_method(&mut geometry)
        .or_else(|| parts.iter().any(is_modern).then(|| "in oklab".to_owned()))?;
    let stops = stops(&parts)?;

    let mut written = Vec::new();
    if !geometry.is_empty() {
        written.push(geometry.join(" "));
    }
    for pair in stops.windows(2) {
        let (start_color, start) = pair[0];
        let (end_color, end) = pair[1];
        written.push(format!("{start_color} {start}%"));
        let is_blend = start < end && start_color != end_color && method != "in srgb";
        for step in (1..STEPS).filter(|_| is_blend) {
            let share = f32::from(step) / f32::from(STEPS);
            let percent = share * 100.0;
            let mix = format!("color-mix({method},{start_color},{end_color} {percent}%)");
            fixed_color(&mix)?;
            written.push(format!("{mix} {}%", start + (end - start) * share));
        }
    }
    let (last_color, last) = stops.last()?;
    written.push(format!("{last_color} {last}%"));
    Some(written.join(","))
}

/// Takes `in oklab` or `in hsl longer hue` out of the words of a gradient's first argument.
fn take_method(geometry: &mut Vec<&str>) -> Option<String> {
    let is = |index: usize, keyword| {
        let word = geometry.get(index);
        word.is_some_and(|word| word.eq_ignore_ascii_case(keyword))
    };
    let start = (0..geometry.len().saturating_sub(1)).find(|&index| is(index, "in"))?;
    let length = if is(start + 3, "hue") { 4 } else { 2 };
    let method: Vec<_> = geometry.drain(start..start + length).collect();
    Some(method.join(" ").to_ascii_lowercase())
}

/// Each stop's colour and percentage, if those in the middle all have a percentage or no stop has one.
fn stops<'a>(parts: &[&'a str]) -> Option<Vec<(&'a str, f32)>> {
    if !(2..=MOST_STOPS).contains(&parts.len()) {
        return None;
    }
    let last = parts.len() - 1;
    let are_even = parts.iter().all(|part| words(part).len() == 1);
    let mut stops = Vec::new();
    let mut furthest = f32::MIN;
    for (index, part) in parts.iter().enumerate() {
        let words = words(part);
        let percent: f32 = match words[..] {
            [_] if are_even || index == 0 || index == last => 100.0 * index as f32 / last as f32,
            [_, position] => position.strip_suffix('%')?.parse().ok()?,
            _ => return None,
        };
        fixed_color(words[0]).filter(|_| percent.is_finite())?;
        // A stop never lies before an earlier one.
        furthest = furthest.max(percent);
        stops.push((words[0], furthest));
    }
    Some(stops)
}
