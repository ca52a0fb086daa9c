//! Cuts shapes to a rectangle. plotters would move outside points onto the border instead, which bends lines.

pub type Point = [f64; 2];

/// In device pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Rect {
    pub const fn new(left: f64, top: f64, right: f64, bottom: f64) -> Self {
        Self { left, top, right, bottom }
    }

    pub fn height(&self) -> f64 {
        self.bottom - self.top
    }

    pub fn width(&self) -> f64 {
        self.right - self.left
    }

    pub fn contains(&self, [x, y]: Point) -> bool {
        x >= self.left && x <= self.right && y >= self.top && y <= self.bottom
    }

    pub fn holds(&self, other: Self) -> bool {
        self.contains([other.left, other.top]) && self.contains([other.right, other.bottom])
    }

    pub fn moved(self, [x, y]: Point) -> Self {
        Self::new(self.left + x, self.top + y, self.right + x, self.bottom + y)
    }

    /// By so much on each side, across and down.
    pub fn shrunk(self, [x, y]: [f64; 2]) -> Self {
        Self::new(self.left + x, self.top + y, self.right - x, self.bottom - y)
    }

    pub fn rounded(self) -> Self {
        Self::new(self.left.round(), self.top.round(), self.right.round(), self.bottom.round())
    }

    /// The smallest that holds both.
    pub fn join(self, other: Self) -> Self {
        Self::new(
            self.left.min(other.left),
            self.top.min(other.top),
            self.right.max(other.right),
            self.bottom.max(other.bottom),
        )
    }

    /// `None` if nothing is left, or `other` is undefined.
    pub fn intersect(&self, other: Self) -> Option<Self> {
        let cut = Self::new(
            self.left.max(other.left),
            self.top.max(other.top),
            self.right.min(other.right),
            self.bottom.min(other.bottom),
        );
        (other.width() > 0.0 && other.height() > 0.0 && cut.width() > 0.0 && cut.height() > 0.0).then_some(cut)
    }

    /// Each side, as an axis, a position on it, and the sign of the inside.
    fn sides(&self) -> [(usize, f64, f64); 4] {
        [(0, self.left, 1.0), (0, self.right, -1.0), (1, self.top, 1.0), (1, self.bottom, -1.0)]
    }

    fn segment(&self, mut a: Point, mut b: Point) -> Option<[Point; 2]> {
        if !(a[0] + a[1] + b[0] + b[1]).is_finite() {
            return None;
        }
        for (axis, at, inside) in self.sides() {
            match ((a[axis] - at) * inside >= 0.0, (b[axis] - at) * inside >= 0.0) {
                (false, false) => return None,
                (false, true) => a = crossing(a, b, axis, at),
                (true, false) => b = crossing(b, a, axis, at),
                (true, true) => {}
            }
        }
        Some([a, b])
    }

    /// Gives `each` the visible pieces of a line. An undefined point is a gap.
    pub fn polyline(&self, points: &[Point], mut each: impl FnMut(&[Point])) {
        let mut piece: Vec<Point> = Vec::with_capacity(points.len());
        for pair in points.windows(2) {
            let whole = self.contains(pair[0]) && self.contains(pair[1]);
            let Some([from, to]) = (if whole { Some([pair[0], pair[1]]) } else { self.segment(pair[0], pair[1]) })
            else {
                continue;
            };
            if piece.last() != Some(&from) {
                if !piece.is_empty() {
                    each(&piece);
                }
                piece.clear();
                piece.push(from);
            }
            piece.push(to);
        }
        if !piece.is_empty() {
            each(&piece);
        }
    }

    /// Sutherland and Hodgman's method. Undefined points are left out.
    pub fn polygon(&self, mut points: Vec<Point>) -> Vec<Point> {
        points.retain(|[x, y]| (x + y).is_finite());
        for (axis, at, sign) in self.sides() {
            let inside = |point: Point| (point[axis] - at) * sign >= 0.0;
            if points.iter().all(|&point| inside(point)) {
                continue;
            }
            let mut kept = Vec::with_capacity(points.len() + 4);
            for (&a, &b) in points.iter().zip(points.iter().cycle().skip(1)) {
                kept.extend(inside(a).then_some(a));
                kept.extend((inside(a) != inside(b)).then(|| crossing(a, b, axis, at)));
            }
            points = kept;
        }
        points
    }
}

fn crossing(a: Point, b: Point, axis: usize, at: f64) -> Point {
    let mut point = [at; 2];
    point[1 - axis] = a[1 - axis] + (b[1 - axis] - a[1 - axis]) * (at - a[axis]) / (b[axis] - a[axis]);
    point
}
