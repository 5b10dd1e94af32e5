//! Makes a problem's kernels, and decides which crate compiles them.
//!
//! A crate has one optimisation level, and generic code is compiled with the crate that first names its types. The
//! worker's library must be small and its kernels fast, so there the program names them, not the library.

use std::rc::Rc;
use std::sync::OnceLock;

use super::Kernels;
use super::shop::Shop;
use super::terms::Terms;
use crate::model::{Instance, Problem};

type Maker = fn(&Instance, Terms) -> Rc<dyn Kernels>;

static MAKER: OnceLock<Maker> = OnceLock::new();

/// With the feature `program-kernels`, a wasm program must call this before it solves, through `#[inline]` functions.
#[inline]
pub fn compile_kernels_here() {
    MAKER.get_or_init(|| narrowest);
}

#[inline]
fn narrowest(instance: &Instance, terms: Terms) -> Rc<dyn Kernels> {
    match terms.bits() {
        16 => Rc::new(Shop::<u16>::new(instance, terms)),
        32 => Rc::new(Shop::<u32>::new(instance, terms)),
        _ => widest(instance, terms),
    }
}

/// Such huge times are rare, so this stays with the library.
#[inline(never)]
fn widest(instance: &Instance, terms: Terms) -> Rc<dyn Kernels> {
    Rc::new(Shop::<u64>::new(instance, terms))
}

/// None with parallel machines.
pub fn kernels(problem: &Problem) -> Option<Rc<dyn Kernels>> {
    #[cfg(not(all(feature = "program-kernels", target_arch = "wasm32")))]
    compile_kernels_here();
    let make = MAKER.get().expect("the program compiles the kernels first");
    (!problem.instance().has_parallel_machines()).then(|| make(problem.instance(), Terms::new(problem)))
}
