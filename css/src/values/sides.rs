//! One value for each side, or each corner, of a box.

/// A value for each side of a box.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[allow(missing_docs)]
pub struct Sides<T> {
    pub top: T,
    pub right: T,
    pub bottom: T,
    pub left: T,
}

/// A value for each corner of a box.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[allow(missing_docs)]
pub struct Corners<T> {
    pub top_left: T,
    pub top_right: T,
    pub bottom_right: T,
    pub bottom_left: T,
}

impl<T> Sides<T> {
    /// Applies `change` to each side.
    pub fn map<U>(self, mut change: impl FnMut(T) -> U) -> Sides<U> {
        Sides {
            top: change(self.top),
            right: change(self.right),
            bottom: change(self.bottom),
            left: change(self.left),
        }
    }

    /// Joins each side with the same side of `other`.
    pub fn zip<U, V>(self, other: Sides<U>, mut join: impl FnMut(T, U) -> V) -> Sides<V> {
        Sides {
            top: join(self.top, other.top),
            right: join(self.right, other.right),
            bottom: join(self.bottom, other.bottom),
            left: join(self.left, other.left),
        }
    }

    /// The sides clockwise from the top, which is the order that CSS writes them in.
    pub fn clockwise(self) -> [T; 4] {
        [self.top, self.right, self.bottom, self.left]
    }
}

impl<T: Clone> Sides<T> {
    /// The same value on every side.
    pub fn all(value: T) -> Self {
        Self {
            top: value.clone(),
            right: value.clone(),
            bottom: value.clone(),
            left: value,
        }
    }

    /// Spreads one to four values over the sides, as `margin` does.
    pub fn spread(values: &[T]) -> Option<Self> {
        let (top, right, bottom, left) = match values {
            [all] => (all, all, all, all),
            [vertical, horizontal] => (vertical, horizontal, vertical, horizontal),
            [top, horizontal, bottom] => (top, horizontal, bottom, horizontal),
            [top, right, bottom, left] => (top, right, bottom, left),
            _ => return None,
        };
        let sides = Sides {
            top,
            right,
            bottom,
            left,
        };
        Some(sides.map(T::clone))
    }
}

impl Sides<f32> {
    /// The sum of the left and the right.
    pub fn horizontal(self) -> f32 {
        self.left + self.right
    }

    /// The sum of the top and the bottom.
    pub fn vertical(self) -> f32 {
        self.top + self.bottom
    }
}

impl std::ops::Add for Sides<f32> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.zip(other, |one, other| one + other)
    }
}

impl<T> Corners<T> {
    /// Applies `change` to each corner.
    pub fn map<U>(self, mut change: impl FnMut(T) -> U) -> Corners<U> {
        Corners {
            top_left: change(self.top_left),
            top_right: change(self.top_right),
            bottom_right: change(self.bottom_right),
            bottom_left: change(self.bottom_left),
        }
    }

    /// The corners clockwise from the top left.
    pub fn clockwise(self) -> [T; 4] {
        [
            self.top_left,
            self.top_right,
            self.bottom_right,
            self.bottom_left,
        ]
    }
}
