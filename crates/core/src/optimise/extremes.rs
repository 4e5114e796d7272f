//! The larger and the smaller of two vectors that hold no NaN, lane by lane.
//!
//! In wasm the SIMD crate's `max` and `min` look for NaN, which slows a search by a third.

use fearless_simd::f32x4;
use fearless_simd::prelude::*;

#[inline(always)]
pub(super) fn larger<S: Simd>(a: f32x4<S>, b: f32x4<S>) -> f32x4<S> {
    #[cfg(target_feature = "simd128")]
    if let Some(wasm) = a.simd.level().as_wasm_simd128() {
        let both = std::arch::wasm32::f32x4_pmax(recast(wasm, a).into(), recast(wasm, b).into());
        return recast(a.simd, both.simd_into(wasm));
    }
    a.max(b)
}

#[inline(always)]
pub(super) fn smaller<S: Simd>(a: f32x4<S>, b: f32x4<S>) -> f32x4<S> {
    #[cfg(target_feature = "simd128")]
    if let Some(wasm) = a.simd.level().as_wasm_simd128() {
        let both = std::arch::wasm32::f32x4_pmin(recast(wasm, a).into(), recast(wasm, b).into());
        return recast(a.simd, both.simd_into(wasm));
    }
    a.min(b)
}

/// The same lanes under another instruction set. It compiles to nothing.
#[cfg(target_feature = "simd128")]
#[inline(always)]
fn recast<S: Simd, T: Simd>(simd: T, lanes: f32x4<S>) -> f32x4<T> {
    f32x4::simd_from(simd, <[f32; 4]>::from(lanes))
}
