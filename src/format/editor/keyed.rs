//! Tables from the editors' keys to what they stand for.

pub(super) fn look_up<Key: PartialEq, T: Clone>(table: &[(Key, T)], key: Key) -> Option<T> {
    let (_, item) = table.iter().find(|(known, _)| *known == key)?;
    Some(item.clone())
}
