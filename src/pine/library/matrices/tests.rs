use super::grid::Grid;
use super::{eigen, solving};
use crate::pine::machine::Steps;
use crate::pine::testing::*;
use crate::testing::seeded;
use proptest::prelude::*;

const START: &str = "\
of(int rows, array<float> items) =>
    made = matrix.new<float>()
    made.add_row(0, items)
    made.reshape(rows, items.size() / rows)
    made
shown(matrix<float> whole) =>
    rows = array.new_string()
    for row in whole
        rows.push(row.join(' '))
    rows.join('; ')
m = of(2, array.from(1.0, 2, 3, 4, 5, 6))
q = of(2, array.from(4.0, 7, 2, 6))";

#[track_caller]
fn leave(cases: &[(&str, &str)]) {
    for (lines, want) in cases {
        assert_eq!(text(&format!("{START}\n{lines}\nshown(m)")), *want, "{lines}");
    }
}

#[test]
fn items_rows_and_columns_are_changed() {
    leave(&[
        ("m.set(1, 0, m.get(0, 2))\nm.set(na, 0, 9)\nm.copy().fill(0)", "1 2 3; 3 5 6"),
        ("m.fill(0, 1, 2, 1)", "1 2 3; 4 0 0"),
        ("m.add_row(1, m.row(0))\nm.add_row()", "1 2 3; 1 2 3; 4 5 6; NaN NaN NaN"),
        ("m.add_col(1, m.col(2))", "1 3 2 3; 4 6 5 6"),
        ("m.add_col(0, m.remove_col())\nm.remove_col(1)", "3 2; 6 5"),
        ("m.add_row(array_id = m.remove_row(0))", "4 5 6; 1 2 3"),
        ("m := matrix.new<float>()\nm.add_col(0, q.row(0))", "4; 7"),
        ("m.swap_rows(0, 1)\nm.swap_columns(0, 2)", "6 5 4; 3 2 1"),
        ("m.reverse()\nm.reshape(3, 2)", "6 5; 4 3; 2 1"),
        (
            "m := m.transpose().concat(q)\nm.sort(1, order.descending)\nm.remove_row(1)\nm.remove_row(1)",
            "4 7; 2 5; 1 4",
        ),
        ("m := m.submatrix(0, 2, 1, 3)", "2 3; 5 6"),
    ]);
}

#[test]
fn the_algebra_gives_what_is_worked_out_by_hand() {
    leave(&[
        ("m := m.sum(m).diff(1).mult(2).sum(1).diff(m)", "2 5 8; 11 14 17"),
        ("m := q.mult(m)", "32 43 54; 26 34 42"),
        ("m := of(1, m.mult(array.from(1, 10, 100)))", "321 654"),
        ("m := q.kron(of(1, array.from(1.0, 10)))", "4 40 7 70; 2 20 6 60"),
        ("m := q.pow(3).concat(q.pow(0))", "260 630; 180 440; 1 0; 0 1"),
        ("m := q.inv()", "0.6 -0.7; -0.2 0.4"),
        ("m := of(2, array.from(1.0, 2, 2, 4)).inv()", "NaN NaN; NaN NaN"),
        ("m := m.pinv().mult(18)", "-17 8; -2 2; 13 -4"),
        ("m := of(1, of(2, array.from(4.0, -2, 1, 1)).eigenvalues())", "3 2"),
        ("m := of(2, array.from(9.0, 12, 12, 16)).eigenvectors()", "0.6 0.8; 0.8 -0.6"),
        (
            "m := of(1, array.from(q.det(), q.trace(), m.rank(), m.avg(), m.min(), m.max(), q.median(), q.mode()))",
            "10 10 2 3.5 1 6 5 2",
        ),
        ("m := of(3, array.from(1.0, 2, 3, 4, 5, 6, 7, 8, 9))\nm := of(1, array.from(m.det(), m.rank()))", "0 2"),
        (
            "q.set(0, 0, na)\nm := of(1, array.from(q.det(), q.rank(), q.pinv().max(), q.eigenvalues().max()))",
            "NaN NaN NaN NaN",
        ),
    ]);
}

#[test]
fn each_kind_is_told_from_a_near_one() {
    for (kind, yes, no) in [
        ("square", "1, 2, 3, 4", "1, 2"),
        ("zero", "0, 0", "0, 1"),
        ("binary", "0, 1", "0, 2"),
        ("identity", "1, 0, 0, 1", "1, 0, 0, 2"),
        ("diagonal", "1, 0, 0, 2", "1, 0"),
        ("antidiagonal", "0, 1, 2, 0", "1, 1, 2, 0"),
        ("symmetric", "1, 2, 2, 3", "1, 2, 3, 1"),
        ("antisymmetric", "0, 2, -2, 0", "1, 2, -2, 0"),
        ("triangular", "1, 0, 2, 3", "0, 1, 2, 3"),
        ("stochastic", "0.3, 0.7, 1, 0", "2, -1, 1, 0"),
    ] {
        let [yes, no] = [yes, no].map(|items| format!("of(2, array.from(0.0 + {items})).is_{kind}()"));
        assert_eq!(number(&format!("{START}\n{yes} and not {no} ? 1 : 0")), 1.0, "{kind}");
    }
}

#[test]
fn errors_name_the_shapes() {
    for (lines, want) in [
        ("m.get(2, 0)", "no row 2 in a matrix of 2 rows"),
        ("m.set(0, -1, 0)", "no column -1 in a matrix of 3 columns"),
        ("m.submatrix(1, 1)", "from_row must be less than to_row"),
        ("m.fill(0, 0, 3)", "no row 3"),
        ("m.add_row(0, q.row(0))", "has size 3, and the array has size 2"),
        ("m.reshape(2, 2)", "6 items cannot be laid out 2 by 2"),
        ("m.concat(q)", "these have 3 and 2"),
        ("m.sum(q)", "2 by 3 and 2 by 2"),
        ("m.mult(q)", "as many columns in the first"),
        ("m.det()", "matrix.det needs a square matrix"),
        ("q.pow(-1)", "0 or more, not -1"),
        ("of(2, array.from(0.0, -1, 1, 0)).eigenvectors()", "complex eigenvalues"),
        ("m := na\nm.avg()", "This matrix is na."),
        ("matrix.new<int>().remove_row()", "no row 0 in a matrix of 0 rows"),
        ("matrix.new<int>(1000, 101)", "limit on items"),
        ("matrix.new<int>(9000, 1).mult(matrix.new<int>(1, 9000))", "limit on items"),
        ("matrix.new<int>(300, 300, 1).inv()", "limit on steps"),
    ] {
        let message = failure(&format!("{START}\n{lines}\nplot(1)"));
        assert!(message.contains(want), "{lines}: {message}");
    }
}

fn times(a: &Grid, b: &Grid) -> Grid {
    Grid::of(a.rows, b.columns, &|row, column| (0..a.columns).map(|at| a[(row, at)] * b[(at, column)]).sum())
}

#[track_caller]
fn assert_same(got: &Grid, want: &Grid) {
    assert!(got.items.iter().zip(&want.items).all(|(a, b)| (a - b).abs() < 1e-7), "{:?} {:?}", got.items, want.items);
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_pseudoinverse_meets_penroses_conditions(rows in 0..6_usize, columns in 0..6_usize, items in prop::array::uniform32(-1..=1)) {
        let a = Grid::of(rows, columns, &|row, column| f64::from(items[row * 5 + column]));
        let b = solving::pseudoinverse(&a, &mut Steps::default()).unwrap();
        let (ab, ba) = (times(&a, &b), times(&b, &a));
        assert_same(&times(&ab, &a), &a);
        assert_same(&times(&ba, &b), &b);
        assert_same(&ab, &ab.transposed());
        assert_same(&ba, &ba.transposed());
    }

    #[test]
    fn an_eigenvector_is_only_stretched(size in 0..6_usize, is_symmetric: bool, items in prop::array::uniform32(1..=9)) {
        // A symmetric matrix keeps real eigenvalues when its rows are multiplied by positive numbers.
        let weight = |row: usize| if is_symmetric { 1 } else { items[25 + row] };
        let a = Grid::of(size, size, &|row, column| f64::from(weight(row) * (items[row.min(column) * 5 + row.max(column)] - 5)));
        let values = eigen::values(a.clone(), &mut Steps::default()).unwrap();
        let vectors = eigen::vectors(a.clone(), &mut Steps::default()).unwrap();
        assert_same(&times(&a, &vectors), &Grid::of(size, size, &|row, column| vectors[(row, column)] * values[column]));
        prop_assert_eq!(solving::rank(&vectors, &mut Steps::default()).unwrap(), size as f64);
    }
}
