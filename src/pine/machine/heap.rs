//! Texts, collections and objects.
//!
//! A handle is one of the very smallest normal numbers, so it sits in a register or an array like any value, and `na`
//! is tested in one way. The collector takes every number of that size for a handle, which at worst keeps some
//! garbage. Equal texts have one handle. It runs only between instructions, so a built-in's handles are safe while it
//! runs, but none may be kept in its state.

use super::drawn::{Drawn, Field, Fields, Live};
use super::fault::{Fault, Ran};
use crate::pine::limits;
use foldhash::HashMap;
use indexmap::IndexMap;
use std::sync::Arc;

const FIRST: u64 = f64::MIN_POSITIVE.to_bits();
/// What an object costs beside its contents, in bytes.
const OVERHEAD: usize = 96;
const LEAST_BETWEEN_COLLECTIONS: usize = 1 << 20;

#[derive(Clone, Debug)]
pub enum Object {
    Free,
    Text(Arc<str>),
    Array(Vec<f64>),
    /// A part of another array, which writes through to it.
    Slice {
        of: f64,
        from: usize,
        len: usize,
    },
    /// Row after row.
    Matrix {
        rows: usize,
        columns: usize,
        items: Vec<f64>,
    },
    /// By the bits of each key.
    Map(Box<IndexMap<u64, f64>>),
    /// The fields of one of the script's own types, or of a drawn object.
    Record(Vec<f64>),
}

impl Object {
    fn bytes(&self) -> usize {
        OVERHEAD
            + match self {
                Self::Free | Self::Slice { .. } => 0,
                Self::Text(text) => text.len(),
                Self::Array(items) | Self::Matrix { items, .. } | Self::Record(items) => 8 * items.capacity(),
                Self::Map(pairs) => 36 * pairs.capacity(),
            }
    }

    fn len(&self) -> usize {
        match self {
            Self::Array(items) | Self::Matrix { items, .. } => items.len(),
            Self::Map(pairs) => pairs.len(),
            _ => 0,
        }
    }
}

/// Call it before a collection is made with, or grows to, `len` items.
#[inline]
pub fn check_items(len: usize) -> Ran<()> {
    if len <= limits::ITEMS {
        return Ok(());
    }
    Err(Fault::limit("items", limits::ITEMS, "in one collection", "Remove old ones as you add new ones."))
}

/// The same for a text of `len` bytes.
pub fn check_characters(len: usize) -> Ran<()> {
    if len <= limits::CHARACTERS {
        return Ok(());
    }
    Err(Fault::limit("characters", limits::CHARACTERS, "in one text", "Keep a shorter one."))
}

#[inline]
fn place(handle: f64) -> usize {
    usize::try_from(handle.to_bits().wrapping_sub(FIRST)).unwrap_or(usize::MAX)
}

#[derive(Clone, Default)]
pub struct Heap {
    objects: Vec<Object>,
    free: Vec<usize>,
    texts: HashMap<Arc<str>, f64>,
    /// In bytes: what was alive at the last collection, what has come since, and what stays for the whole run.
    alive: usize,
    fresh: usize,
    kept: usize,
    /// They stay, whether the script still holds them or not.
    pub drawn: Live,
}

impl Heap {
    pub fn add(&mut self, object: Object) -> Ran {
        check_items(object.len())?;
        self.fresh += object.bytes();
        let place = self.free.pop().unwrap_or_else(|| {
            self.objects.push(Object::Free);
            self.objects.len() - 1
        });
        self.objects[place] = object;
        Ok(f64::from_bits(FIRST + place as u64))
    }

    /// `None` for `na`.
    #[inline]
    pub fn get(&self, handle: f64) -> Option<&Object> {
        self.objects.get(place(handle))
    }

    /// Tell `grew` of what is added through it.
    #[inline]
    pub fn get_mut(&mut self, handle: f64) -> Option<&mut Object> {
        self.objects.get_mut(place(handle))
    }

    /// Of a drawn object or a cell; `None` if it is `na` or deleted.
    #[inline]
    pub fn fields(&self, handle: f64) -> Option<&Fields> {
        if let Some(Object::Record(fields)) = self.get(handle) { fields[..].try_into().ok() } else { None }
    }

    #[inline]
    pub fn fields_mut(&mut self, handle: f64) -> Option<&mut Fields> {
        if let Some(Object::Record(fields)) = self.get_mut(handle) { (&mut fields[..]).try_into().ok() } else { None }
    }

    /// A linefill goes with either of its lines.
    pub fn is_drawn(&self, kind: Drawn, handle: f64) -> bool {
        let has_lines = |fill: &Fields| {
            [Field::FIRST, Field::SECOND].iter().all(|&line| self.fields(fill[line as usize]).is_some())
        };
        self.fields(handle).is_some_and(|fields| kind != Drawn::Linefill || has_lines(fields))
    }

    /// The objects of a kind that are on the chart, the oldest first.
    pub fn all_drawn(&self, kind: Drawn) -> impl DoubleEndedIterator<Item = f64> + '_ {
        self.drawn.lists[kind as usize].iter().copied().filter(move |&handle| self.is_drawn(kind, handle))
    }

    #[inline]
    pub fn grew(&mut self, items: usize) {
        self.fresh += 16 * items;
    }

    /// Charges memory that is held outside the heap until the run ends, such as a built-in's window.
    pub fn keep(&mut self, bytes: usize) -> Ran<()> {
        self.kept = self.kept.saturating_add(bytes);
        self.check()
    }

    pub fn bytes(&self) -> usize {
        (self.alive + self.fresh).saturating_add(self.kept)
    }

    fn check(&self) -> Ran<()> {
        if self.alive.saturating_add(self.kept) <= limits::MEMORY {
            return Ok(());
        }
        Err(Fault::limit("memory", limits::MEMORY >> 20, "MB", "Keep fewer values, or run it on fewer bars."))
    }

    pub fn new_text(&mut self, text: &str) -> Ran {
        if let Some(&known) = self.texts.get(text) {
            return Ok(known);
        }
        check_characters(text.len())?;
        let text: Arc<str> = text.into();
        let handle = self.add(Object::Text(text.clone()))?;
        self.texts.insert(text, handle);
        Ok(handle)
    }

    /// `None` for `na`.
    pub fn shared_text(&self, handle: f64) -> Option<&Arc<str>> {
        if let Some(Object::Text(text)) = self.get(handle) { Some(text) } else { None }
    }

    /// Empty for `na`.
    pub fn text(&self, handle: f64) -> &str {
        self.shared_text(handle).map_or("", |text| text)
    }

    /// A value of another heap as one of this, with a copy of all that it leads to.
    #[inline]
    pub fn import(&mut self, other: &Self, value: f64) -> Ran {
        if other.get(value).is_none() { Ok(value) } else { self.copy_from(other, value) }
    }

    /// Whether a value of this heap and one of another are the same, looking so many levels into them.
    pub fn is_like(&self, value: f64, other: &Self, theirs: f64, levels: usize) -> bool {
        match (self.get(value), other.get(theirs)) {
            (Some(Object::Text(own)), Some(Object::Text(theirs))) => own == theirs,
            (Some(Object::Array(own) | Object::Record(own)), Some(Object::Array(theirs) | Object::Record(theirs))) => {
                let mut pairs = own.iter().zip(theirs).take(100);
                levels == 0 || own.len() == theirs.len() && pairs.all(|(&a, &b)| self.is_like(a, other, b, levels - 1))
            }
            (Some(_), Some(_)) => true,
            _ => value == theirs || value.is_nan() && theirs.is_nan(),
        }
    }

    fn copy_from(&mut self, other: &Self, value: f64) -> Ran {
        let (mut copies, mut waiting) = (HashMap::default(), Vec::new());
        let mut copy =
            |own: &mut Self, value: f64, waiting: &mut Vec<f64>| match (other.get(value), copies.get(&place(value))) {
                (None, _) => Ok(value),
                (_, Some(&known)) => Ok(known),
                (Some(Object::Text(text)), _) => own.new_text(text),
                (Some(object), _) => own.add(object.clone()).inspect(|&handle| {
                    copies.insert(place(value), handle);
                    waiting.push(handle);
                }),
            };
        let first = copy(self, value, &mut waiting)?;
        while let Some(handle) = waiting.pop() {
            let mut object = std::mem::replace(&mut self.objects[place(handle)], Object::Free);
            let mut own = |value: f64| copy(self, value, &mut waiting);
            match &mut object {
                Object::Slice { of, .. } => *of = own(*of)?,
                Object::Array(items) | Object::Matrix { items, .. } | Object::Record(items) => {
                    items.iter_mut().try_for_each(|item| own(*item).map(|copy| *item = copy))?;
                }
                Object::Map(pairs) => {
                    let pair = |(&key, &value): (&u64, &f64)| Ok((own(f64::from_bits(key))?.to_bits(), own(value)?));
                    **pairs = pairs.iter().map(pair).collect::<Ran<_>>()?;
                }
                _ => {}
            }
            self.objects[place(handle)] = object;
        }
        Ok(first)
    }

    /// Whether enough has been made since the last collection to pay for another.
    #[inline]
    pub fn is_due(&self, roots: usize) -> bool {
        self.fresh > LEAST_BETWEEN_COLLECTIONS + self.alive / 2 + 8 * roots
    }

    /// Frees all that `roots` do not lead to.
    pub fn collect<'a>(&mut self, roots: impl Iterator<Item = &'a f64>) -> Ran<()> {
        let (mut is_alive, mut waiting) = (vec![false; self.objects.len()], Vec::new());
        let mut reach = |value: f64, waiting: &mut Vec<usize>| {
            if let Some(alive @ false) = is_alive.get_mut(place(value)) {
                *alive = true;
                waiting.push(place(value));
            }
        };
        roots.for_each(|&value| reach(value, &mut waiting));
        self.drawn.lists.iter().flatten().for_each(|&value| reach(value, &mut waiting));
        while let Some(next) = waiting.pop() {
            match &self.objects[next] {
                Object::Free | Object::Text(_) => {}
                Object::Slice { of, .. } => reach(*of, &mut waiting),
                Object::Array(items) | Object::Matrix { items, .. } | Object::Record(items) => {
                    items.iter().for_each(|&value| reach(value, &mut waiting));
                }
                Object::Map(pairs) => {
                    let both = pairs.iter().flat_map(|(&key, &value)| [f64::from_bits(key), value]);
                    both.for_each(|value| reach(value, &mut waiting));
                }
            }
        }
        (self.alive, self.fresh) = (0, 0);
        for (place, (object, is_alive)) in self.objects.iter_mut().zip(is_alive).enumerate() {
            match object {
                Object::Free => {}
                _ if is_alive => self.alive += object.bytes(),
                _ => {
                    if let Object::Text(text) = std::mem::replace(object, Object::Free) {
                        self.texts.remove(&text);
                    }
                    self.free.push(place);
                }
            }
        }
        self.check()
    }
}
