//! How much of two trees the diff looks at.

use super::differ::Differ;
use crate::shape::{Shape, ShapeWriter};
use crate::{Tree, from_fn};

/// A `ul` of a hundred static items, and one with a hole.
fn list(last: i32) -> Tree {
    let mut shape = ShapeWriter::default();
    shape.open("ul");
    for index in 0..=100 {
        shape.open("li");
        if index < 100 {
            shape.text("static")
        } else {
            shape.hole()
        }
        shape.close();
    }
    shape.close();
    let shape: &Shape = Box::leak(Box::new(shape.finish()));
    let view = from_fn(|builder| {
        let block = builder.open_block(shape, 1);
        builder.hole(last, 2);
        builder.close_block(block);
    });
    Tree::build(view).unwrap()
}

/// The numbers of patches, and of values compared.
fn work(old: &Tree, new: &Tree) -> (usize, usize) {
    let mut differ = Differ::default();
    (differ.run(old, new).len(), differ.comparer.count)
}

#[test]
fn equal_shapes_compare_only_their_holes() {
    assert_eq!(work(&list(1), &list(1)), (0, 1));
}

#[test]
fn a_shared_subtree_is_not_looked_into() {
    let rows = || {
        let rows = from_fn(|builder| (0..1000).for_each(|row| builder.element("p").content(row)));
        Tree::build(from_fn(|builder| builder.element("div").content(rows))).unwrap()
    };
    let page = |rows: &Tree, count: i32| {
        Tree::build(from_fn(|builder| {
            builder.element("main").content((rows, count))
        }))
        .unwrap()
    };
    let shared = rows();
    let (patches, compared) = work(&page(&shared, 1), &page(&shared, 2));
    assert!(
        patches == 1 && compared < 20,
        "{patches} patches, {compared} values"
    );
    assert!(work(&page(&rows(), 1), &page(&rows(), 2)).1 >= 2000);
}
