use super::{Need, Workspace};
use crate::Error;
use crate::numeric::kernels::Plain;
use core::ops::{Deref, DerefMut};

/// A slice whose length changes, within room that it took from the workspace.
pub(crate) struct List<'w, T> {
    room: &'w mut [T],
    len: usize,
}

impl<'w, T: Plain> List<'w, T> {
    pub(crate) fn need(capacity: usize) -> Need {
        Need::new().of::<T>(capacity)
    }

    pub(crate) fn new(capacity: usize, ws: &mut Workspace<'w>) -> Result<Self, Error> {
        let room = ws.take(capacity)?;
        Ok(Self { room, len: 0 })
    }

    /// Replaces the contents.
    pub(crate) fn refill(&mut self, items: impl Iterator<Item = T>) -> Result<(), Error> {
        self.len = 0;
        for item in items {
            *self
                .room
                .get_mut(self.len)
                .ok_or(Error::WorkspaceTooSmall)? = item;
            self.len += 1;
        }
        Ok(())
    }

    pub(crate) fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }
}

impl<T> Deref for List<'_, T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.room[..self.len]
    }
}

impl<T> DerefMut for List<'_, T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.room[..self.len]
    }
}
