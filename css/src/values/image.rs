//! Images: URLs and gradients. <https://drafts.csswg.org/css-images/>

use std::rc::Rc;

use super::{Angle, Color, Input, Interpolation, LengthPercentage, NonNegative, Parse, Point};
use crate::syntax::Component;

/// An image.
#[derive(Clone, Debug, PartialEq)]
pub enum Image {
    /// The URL of a file, relative to the document.
    Url(Rc<str>),
    /// A gradient.
    Gradient(Rc<Gradient>),
}

/// A linear or a radial gradient.
#[derive(Clone, Debug, PartialEq)]
pub struct Gradient {
    /// Which way the colours run.
    pub shape: GradientShape,
    /// The colours, with the hints between them. The first and the last have a colour.
    pub stops: Vec<ColorStop>,
    /// How the colours are mixed.
    pub interpolation: Interpolation,
    /// Whether the stops repeat without end.
    pub repeats: bool,
}

/// Which way the colours of a gradient run.
#[derive(Clone, Debug, PartialEq)]
pub enum GradientShape {
    /// Along a line at this angle, where zero is upward.
    Linear(Angle),
    /// Toward a corner of the box.
    #[allow(missing_docs)]
    ToCorner { is_right: bool, is_bottom: bool },
    /// Outward from a point.
    #[allow(missing_docs)]
    Radial {
        center: Point,
        size: RadialSize,
        is_circle: bool,
    },
}

/// Where a radial gradient ends.
#[derive(Clone, Debug, PartialEq)]
pub enum RadialSize {
    /// At a side or a corner of the box.
    Extent(Extent),
    /// At these horizontal and vertical radii.
    Radii(LengthPercentage, LengthPercentage),
}

keywords! {
    /// The part of a box that a radial gradient reaches.
    Extent {
        FarthestCorner = "farthest-corner",
        FarthestSide = "farthest-side",
        ClosestCorner = "closest-corner",
        ClosestSide = "closest-side",
    }
}

/// A colour at a place on a gradient's line.
#[derive(Clone, Debug, PartialEq)]
pub struct ColorStop {
    /// `None` is a hint: the place where its neighbours are mixed half and half.
    pub color: Option<Color>,
    /// `None` spreads the stop evenly between those that have a place.
    pub position: Option<LengthPercentage>,
}

impl Parse for Image {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let (name, mut arguments) = match input.next()? {
            Component::Url(url) => return Some(Self::Url((**url).into())),
            Component::Function(name, arguments) => (&**name, input.nested(arguments)),
            _ => return None,
        };
        if matches!(name, "image-set" | "-webkit-image-set") {
            // The first candidate is the one for the plain resolution, by convention.
            let url = arguments.string().map(|url| Self::Url(url.into()));
            return url.or_else(|| arguments.parse());
        }
        let unrepeated = name.strip_prefix("repeating-");
        let start = arguments.rest.len();
        let mut interpolation = arguments.parse();
        let shape = match unrepeated.unwrap_or(name) {
            "linear-gradient" => linear_shape(&mut arguments)?,
            "radial-gradient" => radial_shape(&mut arguments)?,
            _ => return None,
        };
        arguments.fill(&mut interpolation);
        if arguments.rest.len() < start {
            arguments.expect(',')?;
        }
        Some(Self::Gradient(Rc::new(Gradient {
            shape,
            stops: stops(arguments)?,
            interpolation: interpolation.unwrap_or(Interpolation::SRGB),
            repeats: unrepeated.is_some(),
        })))
    }
}

fn linear_shape(input: &mut Input<'_>) -> Option<GradientShape> {
    if !input.eat("to") {
        let downward = Angle(180.0);
        return Some(GradientShape::Linear(input.parse().unwrap_or(downward)));
    }
    let mut is_right = None;
    let mut is_bottom = None;
    loop {
        if is_right.is_none() && input.eat("left") {
            is_right = Some(false);
        } else if is_right.is_none() && input.eat("right") {
            is_right = Some(true);
        } else if is_bottom.is_none() && input.eat("top") {
            is_bottom = Some(false);
        } else if is_bottom.is_none() && input.eat("bottom") {
            is_bottom = Some(true);
        } else {
            break;
        }
    }
    let degrees = match (is_right, is_bottom) {
        (Some(is_right), Some(is_bottom)) => {
            return Some(GradientShape::ToCorner {
                is_right,
                is_bottom,
            });
        }
        (None, None) => return None,
        (None, Some(false)) => 0.0,
        (Some(true), None) => 90.0,
        (None, Some(true)) => 180.0,
        (Some(false), None) => 270.0,
    };
    Some(GradientShape::Linear(Angle(degrees)))
}

fn radial_shape(input: &mut Input<'_>) -> Option<GradientShape> {
    let read_is_circle = |input: &mut Input<'_>| {
        input.eat("circle") || {
            input.eat("ellipse");
            false
        }
    };
    let mut is_circle = read_is_circle(input);
    let size = match &input.repeated::<NonNegative>()[..] {
        [] => RadialSize::Extent(input.parse().unwrap_or_default()),
        [NonNegative(radius)] => {
            is_circle = true;
            RadialSize::Radii(radius.clone(), radius.clone())
        }
        [NonNegative(x), NonNegative(y)] => RadialSize::Radii(x.clone(), y.clone()),
        _ => return None,
    };
    is_circle |= read_is_circle(input);
    let center = match input.eat("at") {
        true => input.parse()?,
        false => Point::CENTER,
    };
    Some(GradientShape::Radial {
        center,
        size,
        is_circle,
    })
}

fn stops(mut input: Input<'_>) -> Option<Vec<ColorStop>> {
    let mut stops: Vec<ColorStop> = Vec::new();
    loop {
        let color = input.parse();
        let position = input.parse();
        let follows_color = stops.last().is_some_and(|last| last.color.is_some());
        if color.is_none() && (position.is_none() || !follows_color) {
            return None;
        }
        stops.push(ColorStop { color, position });
        // A colour with two positions is two stops.
        if let Some(second) = color.and_then(|_| input.parse()) {
            let position = Some(second);
            stops.push(ColorStop { color, position });
        }
        if !input.eat_delimiter(',') {
            return input.finish(stops).filter(|_| color.is_some());
        }
    }
}
