//! Views of raw bytes as numbers.

/// Types that a workspace can hand out.
///
/// # Safety
/// The type has no padding, and every bit pattern is a value.
pub(crate) unsafe trait Plain: Copy {}

macro_rules! plain {
    ($($number:ty),*) => { $(unsafe impl Plain for $number {})* };
}
plain!(
    u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, f32, f64
);

// SAFETY: an array adds no padding.
unsafe impl<T: Plain, const N: usize> Plain for [T; N] {}

/// Declares a struct of [`Plain`] fields, so that a workspace can hold it.
macro_rules! record {
    ($(#[$about:meta])* $scope:vis struct $name:ident {
        $($(#[$field_about:meta])* $field_scope:vis $field:ident: $type:ty,)*
    }) => {
        $(#[$about])*
        #[derive(Clone, Copy)]
        #[repr(C)]
        $scope struct $name {
            $($(#[$field_about])* $field_scope $field: $type,)*
        }

        const _: () = assert!(size_of::<$name>() == 0 $(+ size_of::<$type>())*);
        // SAFETY: each field is plain, and they fill the struct.
        #[allow(unsafe_code)]
        unsafe impl $crate::numeric::kernels::Plain for $name
        where
            $($type: $crate::numeric::kernels::Plain,)*
        {}
    };
}
pub(crate) use record;

/// The whole, aligned values of type `B` that `values` holds.
pub(crate) fn cast<A: Plain, B: Plain>(values: &mut [A]) -> &mut [B] {
    // SAFETY: any bytes are valid as either type.
    unsafe { values.align_to_mut().1 }
}
