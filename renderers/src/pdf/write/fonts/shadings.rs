//! Writes the gradients of glyphs as shadings.
//!
//! ISO 32000-1, 8.7.4.5.

use std::f32::consts::TAU;

use lopdf::{Dictionary, Document, Object, ObjectId, Stream, dictionary};
use pleach_layout::fonts::{Ramp, RampShape};
use pleach_layout::geometry::{Point, Rect};

use super::super::gradients::{Channels, function};
use super::super::paper::reals;

/// Adds a shading that covers at least `area`.
pub(super) fn embed(ramp: &Ramp, area: Rect, shown: Channels, file: &mut Document) -> ObjectId {
    let space = match shown {
        Channels::Color => "DeviceRGB",
        Channels::Alpha => "DeviceGray",
    };
    let mut shading = dictionary! {
        "ColorSpace" => space,
        "Function" => function(&ramp.stops, [0.0, 1.0], shown),
    };
    match ramp.shape {
        RampShape::Linear([start, end]) => {
            shading.set("ShadingType", 2);
            shading.set("Coords", reals(&[start.x, start.y, end.x, end.y]));
        }
        RampShape::Radial(circles) => {
            let circles = circles.map(|(centre, radius)| [centre.x, centre.y, radius]);
            shading.set("ShadingType", 3);
            shading.set("Coords", reals(circles.as_flattened()));
        }
        RampShape::Sweep(centre) => return file.add_object(fan(shading, centre, area)),
    }
    shading.set("Extend", vec![Object::Boolean(true); 2]);
    file.add_object(shading)
}

/// No kind of shading turns around a centre, so this is a mesh of thin triangles that meet there.
fn fan(mut shading: Dictionary, centre: Point, area: Rect) -> Stream {
    const TRIANGLES: u16 = 180;
    let across = (centre.x - area.x)
        .abs()
        .max((centre.x - area.right()).abs());
    let up = (centre.y - area.y)
        .abs()
        .max((centre.y - area.bottom()).abs());
    let radius = across + up;
    let mut vertices = Vec::new();
    for index in 0..TRIANGLES {
        // Each vertex is at a share of the radius, and so many triangles round.
        for (distance, step) in [(0.0, 0.5), (1.0, 0.0), (1.0, 1.0)] {
            let turn = (f32::from(index) + step) / f32::from(TRIANGLES);
            let x = 0.5 + 0.5 * distance * (turn * TAU).cos();
            let y = 0.5 + 0.5 * distance * (turn * TAU).sin();
            // The flag 0 says that the triangle shares no vertex with the one before.
            vertices.push(0);
            for share in [x, y, turn] {
                vertices.extend(((share * f32::from(u16::MAX)).round() as u16).to_be_bytes());
            }
        }
    }
    let ranges = [
        [centre.x - radius, centre.x + radius],
        [centre.y - radius, centre.y + radius],
        [0.0, 1.0],
    ];
    shading.extend(&dictionary! {
        "ShadingType" => 4,
        "BitsPerFlag" => 8,
        "BitsPerCoordinate" => 16,
        "BitsPerComponent" => 16,
        "Decode" => reals(ranges.as_flattened()),
    });
    Stream::new(shading, vertices)
}
