//! The order of painting, and what boxes draw of themselves.

use pleach_css::values::Rgba;

use super::document::{Document, Drawn, rounded};
use super::{PIXEL, lay_out};
use crate::display::{Gradient, GradientGeometry, Shape};
use crate::geometry::{Point, Size};

const RED: Rgba = Rgba::opaque(255, 0, 0);
const BLUE: Rgba = Rgba::opaque(0, 0, 255);

/// A box of 100 × 50 pixels, at the top left.
fn box_with(style: &str) -> Document {
    lay_out(&format!(
        "<p style=\"box-sizing: border-box; width: 100px; height: 50px; {style}\">"
    ))
}

fn gradient_of(image: &str) -> Gradient {
    let document = box_with(&format!("background: {image}"));
    let gradient = document.items().find_map(|item| match item {
        Drawn::Gradient(gradient) => Some(Gradient::clone(gradient)),
        _ => None,
    });
    gradient.unwrap()
}

/// The stops, with their offsets in percent.
fn stops_of(image: &str) -> Vec<(i32, Rgba)> {
    let stops = gradient_of(image).stops.into_iter();
    stops
        .map(|stop| ((stop.offset * 100.0).round() as i32, stop.color))
        .collect()
}

#[test]
fn positioned_boxes_are_painted_by_their_z_index() {
    let document = lay_out(
        "<p id=a style='position: relative; z-index: 1'>w<p id=b style='position: relative'>x
        <p id=c>y<p id=d style='position: relative; z-index: -1'>z",
    );
    assert_eq!(
        document
            .fills
            .iter()
            .map(|fill| fill.name)
            .collect::<String>(),
        "dcba"
    );
}

#[test]
fn the_bodys_background_covers_the_page() {
    assert_eq!(
        lay_out("<style>body { background: var(--a) }</style>x").rect('a'),
        [0, 0, 200, 200]
    );
}

#[test]
fn opacity_applies_to_a_box_with_its_content() {
    let document = lay_out("<p id=a style='opacity: 0.5'>x");
    let items: Vec<_> = document.items().collect();
    let is_group = |items: &[&Drawn]| {
        matches!(
            items,
            [
                Drawn::PushOpacity(0.5),
                Drawn::Fill(..),
                Drawn::Text,
                Drawn::Pop
            ]
        )
    };
    assert!(items.windows(4).any(is_group), "{items:?}");
}

#[test]
fn hidden_overflow_is_clipped_to_the_padding_box() {
    let document = lay_out(
        "<div style='overflow: hidden; width: 50px; height: 30px; border: 5px solid'><p id=a style='width: 90px; height: 90px'></div>",
    );
    assert_eq!(document.rect('a'), [5, 5, 50, 30]);
}

#[test]
fn a_background_is_clipped_to_the_box_that_it_names() {
    let document = box_with("padding: 5px; border: 2px solid; background: var(--a) content-box");
    assert_eq!(document.rect('a'), [7, 7, 86, 36]);
}

#[test]
fn a_background_image_is_sized_and_positioned_in_the_padding_box() {
    let document = box_with(&format!(
        "border: 5px solid; background: url({PIXEL}) right 10px bottom / 20px no-repeat"
    ));
    assert_eq!(document.images(), [[65, 25, 20, 20]]);
}

#[test]
fn tiles_are_spaced_or_rounded_to_fill_their_area() {
    let document = box_with(&format!(
        "background: url({PIXEL}) 0 0 / 30px 30px space round"
    ));
    let tiles = document.items().find_map(|item| match item {
        Drawn::Tiles(tiles) => Some((rounded(tiles.tile), tiles.step)),
        _ => None,
    });
    assert_eq!(tiles, Some(([0, 0, 30, 25], Size::new(35.0, 25.0))));
}

#[test]
fn a_gradient_to_a_corner_is_at_right_angles_to_the_other_diagonal() {
    let GradientGeometry::Axial { start, end } =
        gradient_of("linear-gradient(to bottom right, red, blue)").geometry
    else {
        panic!("the gradient is not axial");
    };
    assert_eq!(
        [start.x, start.y, end.x, end.y].map(f32::round),
        [30.0, -15.0, 70.0, 65.0]
    );
}

#[test]
fn a_radial_gradient_reaches_the_farthest_corner() {
    let GradientGeometry::Radial(matrix) = gradient_of("radial-gradient(red, blue)").geometry
    else {
        panic!("the gradient is not radial");
    };
    let corner = matrix.apply(Point::new(0.5_f32.sqrt(), 0.5_f32.sqrt()));
    assert_eq!([corner.x, corner.y].map(f32::round), [100.0, 50.0]);
}

#[test]
fn stops_are_put_in_order_and_spread_evenly() {
    let stops = stops_of("linear-gradient(red 40%, blue 20%, red, blue)");
    assert_eq!(
        stops,
        [(0, RED), (40, RED), (40, BLUE), (70, RED), (100, BLUE)]
    );
}

#[test]
fn repeating_stops_fill_the_line() {
    let stops = stops_of("repeating-linear-gradient(red, blue 25px)");
    assert_eq!(stops, [(0, RED), (50, BLUE), (50, RED), (100, BLUE)]);
}

#[test]
fn a_hint_is_where_the_colours_are_mixed_evenly() {
    let stops = stops_of("linear-gradient(red, 20%, blue)");
    assert!(
        stops.contains(&(20, Rgba::opaque(128, 0, 128))),
        "{stops:?}"
    );
}

#[test]
fn a_colour_fades_to_transparent_without_turning_grey() {
    let clear = Rgba { alpha: 0.0, ..RED };
    assert_eq!(
        stops_of("linear-gradient(red, transparent)"),
        [(0, RED), (100, clear)]
    );
}

#[test]
fn a_border_image_is_cut_into_corners_and_edges() {
    let document = box_with(&format!(
        "border: 10px solid; border-image: url({PIXEL}) 25%"
    ));
    let images = document.images();
    assert_eq!(images.len(), 8);
    assert_eq!(
        images[..3],
        [[0, 0, 10, 10], [10, 0, 80, 10], [90, 0, 10, 10]]
    );
}

#[test]
fn radii_that_overlap_are_scaled_alike() {
    let shape_of = |radius| {
        let document = box_with(&format!("background: red; border-radius: {radius}"));
        let shape = document.items().find_map(|item| match item {
            Drawn::Fill(shape @ Shape::Path(_), RED) => Some(shape.clone()),
            _ => None,
        });
        shape.unwrap()
    };
    assert_eq!(shape_of("400px"), shape_of("25px"));
}

#[test]
fn a_split_box_has_no_border_at_the_break() {
    let document =
        lay_out("<p style='height: 230px; border: solid var(--a); border-width: 10px 0'>");
    assert_eq!(
        document.fragments('a'),
        [(0, [0, 0, 200, 10]), (1, [0, 40, 200, 10])]
    );
}

#[test]
fn an_outline_lies_outside_its_offset() {
    let document = box_with("margin: 20px; outline: 3px solid var(--a); outline-offset: 2px");
    assert_eq!(document.fragments('a')[0], (0, [15, 15, 110, 3]));
}

#[test]
fn a_shadow_is_moved_and_spread() {
    let document = box_with("margin: 20px; box-shadow: 4px 6px 0 2px var(--a)");
    assert_eq!(document.rect('a'), [22, 24, 104, 54]);
}

#[test]
fn the_steps_of_a_blurred_shadow_add_up_to_its_opacity() {
    let document = box_with("box-shadow: 0 0 8px rgb(255 0 0 / 50%)");
    let mut clearness = 1.0;
    for item in document.items() {
        if let Drawn::Fill(_, color) = item {
            clearness *= 1.0 - color.alpha;
        }
    }
    assert!((clearness - 0.5_f32).abs() < 0.01, "{clearness}");
}

#[test]
fn an_image_is_fitted_to_its_box() {
    let image = |fit| {
        lay_out(&format!("<img src='{PIXEL}' style='display: block; width: 100px; height: 50px; object-fit: {fit}'>")).images()[0]
    };
    assert_eq!(
        ["fill", "contain"].map(image),
        [[0, 0, 100, 50], [25, 0, 50, 50]]
    );
}

#[test]
#[cfg(feature = "svg")]
fn text_in_an_inline_svg_takes_a_font_of_the_page() {
    let outlines = |family: &str| {
        let html = format!(
            "<style>@font-face {{ font-family: Own; src: url(own.ttf) }}</style>
            <svg width=90 height=30><text y=20 font-family={family}>Jig</text></svg>"
        );
        let tree = pleach_core::Tree::build(pleach_readers::trusted_html(html)).unwrap();
        let mut options = crate::Options::default();
        options.resources = options
            .resources
            .resource("own.ttf", dejavu::sans_mono::regular());
        let mut document = super::Document::default();
        crate::typeset(&tree, &options, &mut document).unwrap();
        document.drawings.remove(0)
    };
    assert_eq!(outlines("Other"), outlines("Third"));
    assert_ne!(outlines("Own"), outlines("Other"));
}
