//! Eight unsigned integers that are worked on together: SIMD for 16 and 32 bits, plain arrays for 64.

use std::ops::{Add, BitAnd, Mul, Sub};

use wide::{f32x8, i32x8, u16x8, u32x8};

pub const LANES: usize = 8;
/// Jobs timed in one pass over the machines. Their chains of additions overlap in the processor.
pub const AT_ONCE: usize = 4;

/// A loop up to a constant of at most 8, written out. Left rolled, it would keep its arrays in memory.
macro_rules! unrolled {
    ($index:ident < $count:expr => $body:block) => {
        const { assert!($count <= 8) };
        unrolled!($index, $count, $body, 0 1 2 3 4 5 6 7)
    };
    ($index:ident, $count:expr, $body:block, $($number:literal)*) => {$(
        if const { $number < $count } {
            // The remainder only keeps the copies that never run within bounds.
            let $index: usize = const { $number % $count };
            $body
        }
    )*};
}
pub(super) use unrolled;

/// As `std::array::from_fn`, which is not inlined when the build is optimised for size. `N` is at least 1.
#[inline(always)]
pub fn from_fn<T: Copy, const N: usize>(mut item: impl FnMut(usize) -> T) -> [T; N] {
    let mut items = [item(0); N];
    unrolled!(index < N => {
        if index > 0 {
            items[index] = item(index);
        }
    });
    items
}

pub trait Unsigned:
    Copy + Default + Ord + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Into<u128> + 'static
{
    const MAX: Self;

    /// The nearest value that fits.
    fn narrow(value: u128) -> Self;

    fn float(self) -> f32;
}

macro_rules! unsigned {
    ($($type:ty),*) => {$(
        impl Unsigned for $type {
            const MAX: Self = <$type>::MAX;

            #[inline(always)]
            fn narrow(value: u128) -> Self {
                value.min(<$type>::MAX as u128) as $type
            }

            #[inline(always)]
            fn float(self) -> f32 {
                self as f32
            }
        }
    )*};
}
unsigned!(u16, u32, u64, u128);

/// An integer that holds every time of a problem. Vector arithmetic wraps, so unused lanes may hold anything.
pub trait Word: Unsigned {
    type Vector: Copy + Default;
    /// Holds every weighted sum.
    type Sum: Unsigned + From<Self>;

    fn pack(words: [Self; LANES]) -> Self::Vector;
    fn unpack(vector: Self::Vector) -> [Self; LANES];
    fn plus(a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn minus(a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn both(a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn larger(a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn smaller(a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// A bit for each lane in which `a` < `b`.
    fn below(a: Self::Vector, b: Self::Vector) -> u8;
    fn floats(vector: Self::Vector) -> f32x8;
    fn add_products(sums: [Self::Sum; LANES], a: Self::Vector, b: Self::Vector) -> [Self::Sum; LANES];
}

macro_rules! binary {
    ($($name:ident: |$a:ident, $b:ident| $body:expr,)*) => {$(
        #[inline(always)]
        fn $name($a: Self::Vector, $b: Self::Vector) -> Self::Vector {
            $body
        }
    )*};
}

macro_rules! simd {
    ($vector:ty) => {
        type Vector = $vector;

        #[inline(always)]
        fn pack(words: [Self; LANES]) -> $vector {
            <$vector>::new(words)
        }

        #[inline(always)]
        fn unpack(vector: $vector) -> [Self; LANES] {
            vector.to_array()
        }

        binary! {
            plus: |a, b| a + b,
            minus: |a, b| a - b,
            both: |a, b| a & b,
            larger: |a, b| a.max(b),
            smaller: |a, b| a.min(b),
        }
    };
}

impl Word for u16 {
    type Sum = u32;
    simd!(u16x8);

    #[inline(always)]
    fn below(a: u16x8, b: u16x8) -> u8 {
        !(a.max(b).simd_eq(a).to_bitmask() as u8)
    }

    #[inline(always)]
    fn floats(vector: u16x8) -> f32x8 {
        i32x8::from_u16x8(vector).round_float()
    }

    #[inline(always)]
    fn add_products(sums: [u32; LANES], a: u16x8, b: u16x8) -> [u32; LANES] {
        (u32x8::new(sums) + a.mul_widen(b)).to_array()
    }
}

/// Only 31 of its bits are used, because SIMD compares and converts signed integers.
impl Word for u32 {
    type Sum = u64;
    simd!(u32x8);

    #[inline(always)]
    fn below(a: u32x8, b: u32x8) -> u8 {
        signed(a - b).to_bitmask() as u8
    }

    #[inline(always)]
    fn floats(vector: u32x8) -> f32x8 {
        signed(vector).round_float()
    }

    #[inline(always)]
    fn add_products(sums: [u64; LANES], a: u32x8, b: u32x8) -> [u64; LANES] {
        let (a, b) = (a.to_array(), b.to_array());
        from_fn(|lane| sums[lane].wrapping_add(u64::from(a[lane]) * u64::from(b[lane])))
    }
}

#[inline(always)]
fn signed(vector: u32x8) -> i32x8 {
    let words = vector.to_array();
    i32x8::new(from_fn(|lane| words[lane].cast_signed()))
}

impl Word for u64 {
    type Vector = [u64; LANES];
    type Sum = u128;

    fn pack(words: [u64; LANES]) -> [u64; LANES] {
        words
    }

    fn unpack(vector: [u64; LANES]) -> [u64; LANES] {
        vector
    }

    fn plus(a: [u64; LANES], b: [u64; LANES]) -> [u64; LANES] {
        each(a, b, u64::wrapping_add)
    }

    fn minus(a: [u64; LANES], b: [u64; LANES]) -> [u64; LANES] {
        each(a, b, u64::wrapping_sub)
    }

    fn both(a: [u64; LANES], b: [u64; LANES]) -> [u64; LANES] {
        each(a, b, u64::bitand)
    }

    fn larger(a: [u64; LANES], b: [u64; LANES]) -> [u64; LANES] {
        each(a, b, u64::max)
    }

    fn smaller(a: [u64; LANES], b: [u64; LANES]) -> [u64; LANES] {
        each(a, b, u64::min)
    }

    fn below(a: [u64; LANES], b: [u64; LANES]) -> u8 {
        (0..LANES).fold(0, |bits, lane| bits | u8::from(a[lane] < b[lane]) << lane)
    }

    #[inline(never)]
    fn floats(vector: [u64; LANES]) -> f32x8 {
        f32x8::new(vector.map(u64::float))
    }

    #[inline(never)]
    fn add_products(sums: [u128; LANES], a: [u64; LANES], b: [u64; LANES]) -> [u128; LANES] {
        std::array::from_fn(|lane| sums[lane].wrapping_add(u128::from(a[lane]) * u128::from(b[lane])))
    }
}

/// Kept out of line: such huge times are rare, and eight copies of every operation would swell the download.
#[inline(never)]
fn each(a: [u64; LANES], b: [u64; LANES], operation: impl Fn(u64, u64) -> u64) -> [u64; LANES] {
    std::array::from_fn(|lane| operation(a[lane], b[lane]))
}

#[derive(Clone, Copy, Default)]
pub struct Lanes<W: Word>(W::Vector);

impl<W: Word> Lanes<W> {
    #[inline(always)]
    pub fn splat(word: W) -> Self {
        Lanes(W::pack([word; LANES]))
    }

    #[inline(always)]
    pub fn gather(word: impl FnMut(usize) -> W) -> Self {
        Lanes(W::pack(from_fn(word)))
    }

    /// All bits set in the chosen lanes.
    pub fn mask(chosen: impl Fn(usize) -> bool) -> Self {
        Lanes(W::pack(std::array::from_fn(|lane| if chosen(lane) { W::MAX } else { W::default() })))
    }

    #[inline(always)]
    pub fn load(words: &[W], from: usize) -> Self {
        let mut lanes = [W::default(); LANES];
        lanes.copy_from_slice(&words[from..from + LANES]);
        Lanes(W::pack(lanes))
    }

    #[inline(always)]
    pub fn words(self) -> [W; LANES] {
        W::unpack(self.0)
    }

    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        Lanes(W::larger(self.0, other.0))
    }

    #[inline(always)]
    pub fn min(self, other: Self) -> Self {
        Lanes(W::smaller(self.0, other.0))
    }

    #[inline(always)]
    fn shuffled(self, source: impl Fn(usize) -> usize) -> Self {
        let words = self.words();
        Lanes::gather(|lane| words[source(lane)])
    }

    /// One lane's word, in every lane.
    #[inline(always)]
    pub fn broadcast<const LANE: usize>(self) -> Self {
        self.shuffled(|_| LANE)
    }

    /// In each lane the largest word up to it, or from it on. Pairs, fours and then all eight are settled in turn.
    #[inline(always)]
    pub fn running_max<const ONWARD: bool>(mut self) -> Self {
        unrolled!(step < 3 => {
            let half = 1 << step;
            let upper = |lane: usize| (lane | half) & !(half - 1);
            self = self.max(self.shuffled(|lane| if ONWARD { lane.max(upper(lane)) } else { lane.min(upper(lane) - 1) }));
        });
        self
    }

    /// `other` in the lanes of the mask.
    #[inline(always)]
    pub fn with(self, mask: Self, other: Self) -> Self {
        self + ((other - self) & mask)
    }

    /// A bit for each lane that is less than `other`'s.
    #[inline(always)]
    pub fn below(self, other: Self) -> u8 {
        W::below(self.0, other.0)
    }

    #[inline(always)]
    pub fn floats(self) -> f32x8 {
        W::floats(self.0)
    }

    #[inline(always)]
    pub fn weighted_onto(self, weights: Self, sums: [W::Sum; LANES]) -> [W::Sum; LANES] {
        W::add_products(sums, self.0, weights.0)
    }
}

macro_rules! operator {
    ($($trait:ident $method:ident $word_method:ident,)*) => {$(
        impl<W: Word> $trait for Lanes<W> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Lanes(W::$word_method(self.0, other.0))
            }
        }
    )*};
}
operator! {
    Add add plus,
    Sub sub minus,
    BitAnd bitand both,
}

/// The lanes whose bits are set, lowest first.
#[inline(always)]
pub fn lanes_of(mut bits: u8) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = (bits != 0).then(|| bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        lane
    })
}

/// 1 in the lanes whose bits are set, else 0.
#[inline(always)]
pub fn chosen(bits: u8) -> f32x8 {
    let (each, bits) = (i32x8::new([1, 2, 4, 8, 16, 32, 64, 128]), i32x8::splat(bits.into()));
    (each & bits).min(i32x8::splat(1)).round_float()
}
