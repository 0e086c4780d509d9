//! Many short lists in one allocation, for loops that have no time for an allocation a list.

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Lists<T> {
    items: Vec<T>,
    ends: Vec<usize>,
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Self {
            items: Vec::new(),
            ends: Vec::new(),
        }
    }
}

impl<T: Copy + Default> Lists<T> {
    /// So many lists, from items that each come with the number of their list. Order is kept.
    pub(crate) fn grouped(count: usize, numbered: &[(usize, T)]) -> Self {
        let mut next = vec![0; count];
        for &(list, _) in numbered {
            next[list] += 1;
        }
        let mut start = 0;
        for length in &mut next {
            start += std::mem::replace(length, start);
        }
        let mut items = vec![T::default(); numbered.len()];
        for &(list, item) in numbered {
            items[next[list]] = item;
            next[list] += 1;
        }
        Self { items, ends: next }
    }
}

impl<T> Lists<T> {
    pub(crate) fn clear(&mut self) {
        self.items.clear();
        self.ends.clear();
    }

    pub(crate) fn push(&mut self, list: impl IntoIterator<Item = T>) {
        self.items.extend(list);
        self.ends.push(self.items.len());
    }

    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> &[T] {
        let start = if index == 0 { 0 } else { self.ends[index - 1] };
        &self.items[start..self.ends[index]]
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &[T]> + Clone {
        let mut start = 0;
        self.ends.iter().map(move |&end| {
            let list = &self.items[start..end];
            start = end;
            list
        })
    }

    pub(crate) fn items_mut(&mut self) -> &mut [T] {
        &mut self.items
    }
}
