//! A view of the caller's matrix, in any layout.
#![allow(unsafe_code)]

use super::table::Block;
use crate::linalg::*;
use crate::real::*;
use crate::run::{Error, Field};
use core::marker::PhantomData;
use core::slice;

/// A borrowed matrix. No result depends on its layout.
// A raw pointer, as a slice would also cover the gaps between rows, which a C caller may be writing.
#[derive(Clone, Copy, Debug)]
pub struct Matrix<'a> {
    data: *const Real,
    rows: usize,
    cols: usize,
    row_stride: usize,
    col_stride: usize,
    /// The doubles that may be read from `data` on.
    len: usize,
    borrow: PhantomData<&'a [Real]>,
}

// SAFETY: a matrix only reads, like the `&[Real]` that it stands for.
unsafe impl Send for Matrix<'_> {}
// SAFETY: as above.
unsafe impl Sync for Matrix<'_> {}

impl<'a> Matrix<'a> {
    /// Entry (i, j) is `data[i * cols + j]`. A solver refuses a matrix whose `data` is too short.
    pub const fn row_major(data: &'a [Real], rows: usize, cols: usize) -> Self {
        Self::strided(data, rows, cols, cols, 1)
    }

    /// Entry (i, j) is `data[i + j * rows]`.
    pub const fn col_major(data: &'a [Real], rows: usize, cols: usize) -> Self {
        Self::strided(data, rows, cols, 1, rows)
    }

    /// Entry (i, j) is `data[i * row_stride + j * col_stride]`.
    pub const fn strided(data: &'a [Real], rows: usize, cols: usize, row_stride: usize, col_stride: usize) -> Self {
        Self { data: data.as_ptr(), rows, cols, row_stride, col_stride, len: data.len(), borrow: PhantomData }
    }

    /// The matrix with these rows.
    pub const fn from_rows<const COLS: usize>(rows: &'a [[Real; COLS]]) -> Self {
        Self::row_major(rows.as_flattened(), rows.len(), COLS)
    }

    /// # Safety
    /// Unless its offset overflows, every entry can be read and does not change for `'a`.
    #[cfg(any(feature = "internals", standalone))]
    pub(crate) unsafe fn from_raw(data: *const Real, [rows, cols]: [usize; 2], strides: [usize; 2]) -> Self {
        let len = isize::MAX as usize / size_of::<Real>();
        Self { data, rows, cols, row_stride: strides[0], col_stride: strides[1], len, borrow: PhantomData }
    }

    /// The number of rows.
    pub const fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub const fn cols(&self) -> usize {
        self.cols
    }

    /// Checks that every entry lies within the data. Only a [`Checked`] matrix can be read.
    pub(crate) fn check_layout(&self, field: impl Into<Field>) -> Result<Checked<'a>, Error> {
        let Self { rows, cols, .. } = *self;
        if rows == 0 || cols == 0 {
            return Ok(Checked(Self::strided(&[], rows, cols, 0, 0)));
        }
        self.check_strides(field.into())?;
        Ok(Checked(*self))
    }

    /// Of a matrix that is not empty.
    fn check_strides(&self, field: Field) -> Result<(), Error> {
        let Self { rows, cols, row_stride, col_stride, .. } = *self;
        let last = (rows - 1).saturating_mul(row_stride).saturating_add((cols - 1).saturating_mul(col_stride));
        let complaint = if (rows > 1 && row_stride == 0) || (cols > 1 && col_stride == 0) {
            " has a zero stride along a side longer than 1"
        } else if last >= self.len {
            " is # by # with strides # and #, which reaches past its data"
        } else {
            return Ok(());
        };
        Err(Error::argument(field, complaint, &[rows, cols, row_stride, col_stride]))
    }
}

/// A matrix whose entries all lie within its data.
#[derive(Clone, Copy)]
pub(crate) struct Checked<'a>(Matrix<'a>);

impl<'a> Checked<'a> {
    pub fn rows(&self) -> usize {
        self.0.rows
    }

    pub fn cols(&self) -> usize {
        self.0.cols
    }

    pub fn transposed(self) -> Self {
        let Matrix { rows, cols, row_stride, col_stride, .. } = self.0;
        Self(Matrix { rows: cols, cols: rows, row_stride: col_stride, col_stride: row_stride, ..self.0 })
    }

    #[inline]
    pub fn at(&self, i: usize, j: usize) -> Real {
        assert!(i < self.0.rows && j < self.0.cols);
        // SAFETY: `check_layout` found every entry within the data.
        unsafe { *self.0.data.add(i * self.0.row_stride + j * self.0.col_stride) }
    }

    /// Row `i`, if its entries are adjacent.
    #[inline]
    fn adjacent_row(&self, i: usize) -> Option<&'a [Real]> {
        assert!(i < self.0.rows);
        // SAFETY: with a column stride of 1, the slice is exactly the entries of the row.
        (self.0.col_stride == 1)
            .then(|| unsafe { slice::from_raw_parts(self.0.data.add(i * self.0.row_stride), self.0.cols) })
    }

    /// `count` rows from `first` on, if their entries are all adjacent.
    pub fn adjacent_rows(&self, first: usize, count: usize) -> Option<Block<'a>> {
        let Matrix { data, rows, cols, row_stride, col_stride, .. } = self.0;
        assert!(first + count <= rows);
        if col_stride != 1 || row_stride != cols {
            return None;
        }
        // SAFETY: with these strides, the slice is exactly the entries of the rows.
        let entries = unsafe { slice::from_raw_parts(data.add(first * cols), count * cols) };
        Some(Block::new(entries, count, cols, cols))
    }

    /// Row `i`, by way of `scratch` if its entries are not adjacent.
    #[inline]
    pub fn row<'s>(&self, i: usize, scratch: &'s mut [Real]) -> &'s [Real]
    where
        'a: 's,
    {
        self.adjacent_row(i).unwrap_or_else(|| {
            self.copy_row(i, scratch);
            &scratch[..self.0.cols]
        })
    }

    pub fn copy_row(&self, i: usize, row: &mut [Real]) {
        let row = &mut row[..self.0.cols];
        match self.adjacent_row(i) {
            Some(entries) => row.copy_from_slice(entries),
            None => row.iter_mut().enumerate().for_each(|(j, entry)| *entry = self.at(i, j)),
        }
    }

    /// Whether a pass is faster column by column. It may decide only what does not depend on the order.
    pub fn prefers_columns(&self) -> bool {
        self.0.row_stride == 1 && self.0.col_stride != 1
    }

    /// How many entries are not zero, unless that is more than `most`.
    pub fn count_nonzeros(&self, most: usize) -> Option<usize> {
        let lines = if self.prefers_columns() { self.transposed() } else { *self };
        (0..lines.rows()).try_fold(0, |count, i| {
            let in_line = match lines.adjacent_row(i) {
                Some(line) => widely(|| line.iter().filter(|entry| **entry != 0.0).count()),
                None => (0..lines.cols()).filter(|&j| lines.at(i, j) != 0.0).count(),
            };
            Some(count + in_line).filter(|count| *count <= most)
        })
    }

    /// Whether vector instructions can read all the entries, and find them finite.
    fn is_plainly_finite(&self) -> bool {
        let lines = if self.prefers_columns() { self.transposed() } else { *self };
        let Matrix { data, rows, cols, row_stride, col_stride, .. } = lines.0;
        if col_stride == 1 && row_stride == cols {
            // SAFETY: with these strides, the slice is exactly the entries.
            all_finite(unsafe { slice::from_raw_parts(data, rows * cols) })
        } else {
            (0..rows).all(|i| lines.adjacent_row(i).is_some_and(all_finite))
        }
    }

    pub fn check_finite(&self, field: impl Into<Field>) -> Result<(), Error> {
        if self.is_plainly_finite() {
            return Ok(());
        }
        for i in 0..self.rows() {
            for j in 0..self.cols() {
                let entry = self.at(i, j);
                if !entry.is_finite() {
                    return Err(Error::not_finite(field.into(), &[i, j], entry));
                }
            }
        }
        Ok(())
    }
}
