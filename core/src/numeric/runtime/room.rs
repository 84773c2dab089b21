//! One description of some arrays, which both measures and takes them.

/// Declares structs that live in a workspace. Each gets `need(sizes…)`, its bytes, and
/// `take(sizes…, ws)`, so the two cannot disagree.
///
/// A field is an array, `[type; lengths…]`, whose lengths are multiplied without overflow and whose
/// contents are unspecified unless it has `= value`; or it is another such struct, `Name(sizes…)`.
/// Ordinary fields follow `..`. After `+` stands the [`Need`](super::Need) of the calls
/// that are made while the struct is held. The test below has an example of each.
macro_rules! room {
    ($(
        $(#[$about:meta])*
        $scope:vis struct $name:ident<$life:lifetime>($($size:ident: $size_type:ty),*) {
            $($(#[$field_about:meta])* $field_scope:vis $field:ident:
                $kind:tt $(($($argument:expr),*))? $(= $fill:expr)?,)*
            $(.. $($(#[$plain_about:meta])* $plain_scope:vis $plain:ident:
                $type:ty = $value:expr,)*)?
        } $(+ $rest:expr;)?
    )+) => {$(
        $(#[$about])*
        $scope struct $name<$life> {
            $($(#[$field_about])* $field_scope $field: room!(@type $life $kind),)*
            $($($(#[$plain_about])* $plain_scope $plain: $type,)*)?
        }

        #[allow(unused_variables, reason = "a size may serve only one of the two")]
        impl<$life> $name<$life> {
            $scope fn need($($size: $size_type),*) -> $crate::numeric::runtime::Need {
                $crate::numeric::runtime::Need::new()
                    $(.and(room!(@need $kind $($($argument),*)?)))*
                    $(.and($rest))?
            }

            $scope fn take(
                $($size: $size_type,)*
                ws: &mut $crate::Workspace<$life>,
            ) -> Result<Self, $crate::Error> {
                Ok(Self {
                    $($field: room!(@take ws $kind $(($($argument),*))? $($fill)?)?,)*
                    $($($plain: $value,)*)?
                })
            }
        }
    )+};
    (@type $life:lifetime [$type:ty; $($length:expr),+]) => { &$life mut [$type] };
    (@type $life:lifetime $name:ident) => { $name<$life> };
    (@need [$type:ty; $($length:expr),+]) => {
        $crate::numeric::runtime::Need::new().of::<$type>(1usize$(.saturating_mul($length))+)
    };
    (@need $name:ident $($argument:expr),*) => { $name::need($($argument),*) };
    (@take $ws:ident [$type:ty; $($length:expr),+]) => {
        $ws.take(1usize$(.saturating_mul($length))+)
    };
    (@take $ws:ident [$type:ty; $($length:expr),+] $fill:expr) => {
        $ws.filled(1usize$(.saturating_mul($length))+, $fill)
    };
    (@take $ws:ident $name:ident($($argument:expr),*)) => { $name::take($($argument,)* $ws) };
}
pub(crate) use room;

#[cfg(test)]
mod tests {
    use crate::numeric::kernels::cast;
    use crate::{Error, Workspace};

    room! {
        struct Marks<'w>(nodes: usize) {
            marks: [u8; nodes] = 7,
        }

        struct Table<'w>(nodes: usize, rank: usize) {
            rows: [f64; nodes, rank],
            seen: Marks(nodes + 1),
            ..
            width: usize = rank,
        } + Marks::need(nodes);
    }

    #[test]
    fn what_is_measured_can_be_taken_from_any_start_and_little_more() {
        let (bytes, mut words) = (Table::need(300, 3).bytes().unwrap(), [0u64; 1024]);
        for start in 0..8 {
            let ws = &mut Workspace::new(&mut cast(&mut words[start..])[..bytes]).unwrap();
            let table = Table::take(300, 3, ws).unwrap();
            assert_eq!((table.rows.len(), table.width), (900, 3));
            assert_eq!(table.seen.marks, [7; 301]);
            assert!(Marks::take(300, ws).is_ok() && Marks::take(300, ws).is_err());
        }
        assert_eq!(Table::need(4, usize::MAX).bytes(), Err(Error::SizeOverflow));
    }
}
