//! The known nodes that a new one can link to.

use crate::model::fitted::Axis;
use crate::model::summary::{Averages, Coreset};

/// All of the nodes, or those of the other side or role, and their summaries.
pub(super) struct Partners<'a> {
    pub(super) axis: Axis<'a>,
    pub(super) coreset: &'a Coreset<'a>,
    pub(super) averages: Averages<'a>,
}
