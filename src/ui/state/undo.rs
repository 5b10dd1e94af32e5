//! What undo and redo return to.

#[derive(Default)]
pub struct Undo<T> {
    earlier: Vec<T>,
    later: Vec<T>,
}

impl<T> Undo<T> {
    /// Keeps the value from before a change, and at most `most` older ones.
    pub(super) fn keep(&mut self, before: T, most: usize) {
        self.earlier.drain(..self.earlier.len().saturating_sub(most));
        self.earlier.push(before);
        self.later.clear();
    }

    pub fn can_undo(&self) -> bool {
        !self.earlier.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.later.is_empty()
    }

    pub(super) fn undo(&mut self, current: &mut T) {
        self.later.extend(self.earlier.pop().map(|earlier| std::mem::replace(current, earlier)));
    }

    pub(super) fn redo(&mut self, current: &mut T) {
        self.earlier.extend(self.later.pop().map(|later| std::mem::replace(current, later)));
    }
}
