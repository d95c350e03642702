//! Transforms in the plane. <https://drafts.csswg.org/css-transforms/>

use std::rc::Rc;

use super::{Angle, Input, Length, LengthPercentage, List, Parse, Point, Share};

/// One function of `transform`.
#[derive(Clone, Debug, PartialEq)]
pub enum TransformStep {
    /// A move to the right and down. Percentages are of the box's own size.
    Translate(LengthPercentage, LengthPercentage),
    /// Any other step, as the six numbers of `matrix()`.
    Matrix([f32; 6]),
}

/// The steps of `transform`, `translate`, `rotate` or `scale`, outermost first.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Transform(Option<Rc<[TransformStep]>>);

pub(crate) struct TranslateValue(Transform);
pub(crate) struct RotateValue(Transform);
pub(crate) struct ScaleValue(Transform);

/// The value of `transform-origin`, whose third length changes nothing in the plane.
pub(crate) struct TransformOrigin(Point);

impl Transform {
    /// The steps. There are none for `none`.
    pub fn steps(&self) -> &[TransformStep] {
        self.0.as_deref().unwrap_or_default()
    }

    /// Reads `none`, or one step.
    fn single(
        input: &mut Input<'_>,
        read: impl FnOnce(&mut Input<'_>) -> Option<TransformStep>,
    ) -> Option<Self> {
        if input.eat("none") {
            return Some(Self::default());
        }
        Some(Self(Some(Rc::new([read(input)?]))))
    }
}

impl TransformStep {
    fn scale(x: f32, y: f32) -> Self {
        Self::Matrix([x, 0.0, 0.0, y, 0.0, 0.0])
    }

    fn rotate(Angle(degrees): Angle) -> Self {
        let (sine, cosine) = degrees.to_radians().sin_cos();
        Self::Matrix([cosine, sine, -sine, cosine, 0.0, 0.0])
    }

    fn skew(x: Angle, y: Angle) -> Self {
        let slope = |Angle(degrees)| f32::to_radians(degrees).tan().clamp(-1e4, 1e4);
        Self::Matrix([1.0, slope(y), slope(x), 1.0, 0.0, 0.0])
    }
}

impl Parse for TransformStep {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let (name, arguments) = input.function()?;
        let zero = LengthPercentage::ZERO;
        if name.starts_with("translate") {
            let lengths: List<LengthPercentage> = arguments.parse_all()?;
            return match (name, &lengths[..]) {
                ("translate" | "translatex", [x]) => Some(Self::Translate(x.clone(), zero)),
                ("translatey", [y]) => Some(Self::Translate(zero, y.clone())),
                ("translatez", [_]) => Some(Self::Translate(zero.clone(), zero)),
                ("translate", [x, y]) | ("translate3d", [x, y, _]) => {
                    Some(Self::Translate(x.clone(), y.clone()))
                }
                _ => None,
            };
        }
        if name.starts_with("scale") {
            let factors: List<Share> = arguments.parse_all()?;
            return match (name, &factors[..]) {
                ("scale", [both]) => Some(Self::scale(both.0, both.0)),
                ("scalex", [x]) => Some(Self::scale(x.0, 1.0)),
                ("scaley", [y]) => Some(Self::scale(1.0, y.0)),
                ("scale", [x, y]) | ("scale3d", [x, y, _]) => Some(Self::scale(x.0, y.0)),
                _ => None,
            };
        }
        if name == "matrix" {
            let numbers: List<f32> = arguments.parse_all()?;
            return Some(Self::Matrix(numbers[..].try_into().ok()?));
        }
        let angles: List<Angle> = arguments.parse_all()?;
        match (name, &angles[..]) {
            ("rotate" | "rotatez", &[angle]) => Some(Self::rotate(angle)),
            // With no perspective, a turn about an axis of the page only foreshortens.
            ("rotatex", [angle]) => Some(Self::scale(1.0, angle.0.to_radians().cos())),
            ("rotatey", [angle]) => Some(Self::scale(angle.0.to_radians().cos(), 1.0)),
            ("skew" | "skewx", &[x]) => Some(Self::skew(x, Angle(0.0))),
            ("skewy", &[y]) => Some(Self::skew(Angle(0.0), y)),
            ("skew", &[x, y]) => Some(Self::skew(x, y)),
            _ => None,
        }
    }
}

impl Parse for Transform {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        if input.eat("none") {
            return Some(Self::default());
        }
        let steps: Vec<TransformStep> = input.repeated();
        (!steps.is_empty()).then(|| Self(Some(steps.into())))
    }
}

impl Parse for TranslateValue {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let read = |input: &mut Input<'_>| {
            let x = input.parse()?;
            let y = input.parse().unwrap_or_default();
            let _depth: Option<Length> = input.parse();
            Some(TransformStep::Translate(x, y))
        };
        Transform::single(input, read).map(Self)
    }
}

impl Parse for RotateValue {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        Transform::single(input, |input| input.parse().map(TransformStep::rotate)).map(Self)
    }
}

impl Parse for ScaleValue {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let read = |input: &mut Input<'_>| match input.repeated::<Share>()[..] {
            [both] => Some(TransformStep::scale(both.0, both.0)),
            [x, y] | [x, y, _] => Some(TransformStep::scale(x.0, y.0)),
            _ => None,
        };
        Transform::single(input, read).map(Self)
    }
}

impl Parse for TransformOrigin {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let (plane, depth) = input.rest.split_at(input.rest.len().min(2));
        let point = input.nested(plane).parse_all()?;
        input.rest = depth;
        let _depth: Option<Length> = input.parse();
        Some(Self(point))
    }
}

impl From<TranslateValue> for Transform {
    fn from(value: TranslateValue) -> Self {
        value.0
    }
}

impl From<RotateValue> for Transform {
    fn from(value: RotateValue) -> Self {
        value.0
    }
}

impl From<ScaleValue> for Transform {
    fn from(value: ScaleValue) -> Self {
        value.0
    }
}

impl From<TransformOrigin> for Point {
    fn from(value: TransformOrigin) -> Self {
        value.0
    }
}
