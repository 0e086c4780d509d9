//! The questions that are being worked on, so that the page can stop one.

use std::sync::Mutex;

use sudoku_sat::Interrupter;

use crate::output::lock;

/// With the limits of each, this bounds the server's memory.
const MOST_AT_ONCE: usize = 8;

/// Each has a place, with the name that the page gave it.
#[derive(Default)]
pub struct Running(Mutex<[Option<(String, Interrupter)>; MOST_AT_ONCE]>);

/// Frees its place when it is dropped.
pub struct Place<'a> {
    running: &'a Running,
    index: usize,
}

impl Running {
    /// `None`: no place is free.
    pub fn enter(&self, id: &str, interrupter: Interrupter) -> Option<Place<'_>> {
        let mut places = lock(&self.0);
        let index = places.iter().position(Option::is_none)?;
        places[index] = Some((id.to_owned(), interrupter));
        Some(Place {
            running: self,
            index,
        })
    }

    /// Returns whether there was such a question.
    pub fn stop(&self, id: &str) -> bool {
        let places = lock(&self.0);
        let named = places.iter().flatten().filter(|(own, _)| own == id);
        named
            .map(|(_, interrupter)| interrupter.interrupt())
            .count()
            > 0
    }
}

impl Drop for Place<'_> {
    fn drop(&mut self) {
        lock(&self.running.0)[self.index] = None;
    }
}
