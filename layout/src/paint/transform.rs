//! The matrix of a box's transforms. <https://drafts.csswg.org/css-transforms-2/#ctm>

use pleach_css::values::TransformStep;

use crate::engine::Fragment;
use crate::geometry::{Matrix, Point};

/// The transform of a fragment whose top left corner is at `origin`, if it has one.
pub(super) fn of(fragment: &Fragment<'_>, origin: Point) -> Option<Matrix> {
    let scale = fragment.scale();
    let shrinking = (scale != 1.0).then(|| about(origin, Matrix::scale(scale)));
    if !fragment.node.has_transform() {
        return shrinking;
    }
    let effects = &fragment.node.style.effects;
    let size = fragment.size;
    let transforms = [
        &effects.translate,
        &effects.rotate,
        &effects.scale,
        &effects.transform,
    ];
    let steps = transforms
        .into_iter()
        .flat_map(|transform| transform.steps());
    let matrix = steps.fold(Matrix::IDENTITY, |outer, step| {
        outer.after(match step {
            TransformStep::Matrix(numbers) => Matrix(*numbers),
            TransformStep::Translate(x, y) => {
                Matrix::translation(Point::new(x.resolve(size.width), y.resolve(size.height)))
            }
        })
    });
    let centre = Point::new(
        effects.origin.x.resolve(size.width),
        effects.origin.y.resolve(size.height),
    );
    Some(
        shrinking
            .unwrap_or(Matrix::IDENTITY)
            .after(about(origin + centre, matrix)),
    )
}

fn about(centre: Point, matrix: Matrix) -> Matrix {
    let back = Matrix::translation(Point::default() - centre);
    Matrix::translation(centre).after(matrix).after(back)
}
