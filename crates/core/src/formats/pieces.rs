//! The bytes of a file, made a piece at a time so that a large one is never all in memory.

/// Pieces are about this many bytes.
const PIECE: usize = 1 << 18;

/// Each piece, with the share of the file that it completes.
pub(super) type Pieces = Box<dyn Iterator<Item = (Vec<u8>, f64)>>;

pub(super) fn whole(text: String) -> Pieces {
    Box::new(std::iter::once((text.into_bytes(), 1.0)))
}

/// A short head and tail round a long body.
pub(super) fn framed(
    head: Vec<u8>,
    body: impl Iterator<Item = (Vec<u8>, f64)> + 'static,
    tail: Vec<u8>,
) -> Pieces {
    Box::new([(head, 0.0)].into_iter().chain(body).chain([(tail, 1.0)]))
}

/// Appends numbers with spaces between, and a line break.
pub(super) fn line(output: &mut Vec<u8>, numbers: impl IntoIterator<Item = i64>) {
    let mut buffer = itoa::Buffer::new();
    for (index, number) in numbers.into_iter().enumerate() {
        output.extend((index > 0).then_some(b' '));
        output.extend(buffer.format(number).bytes());
    }
    output.push(b'\n');
}

/// What `write` appends for each index in turn, gathered into pieces.
pub(super) fn lines(count: usize, write: impl Fn(usize, &mut Vec<u8>) + 'static) -> Pieces {
    let mut next = 0;
    Box::new(std::iter::from_fn(move || {
        let mut piece = (next < count).then(Vec::new)?;
        while next < count && piece.len() < PIECE {
            write(next, &mut piece);
            next += 1;
        }
        Some((piece, next as f64 / count as f64))
    }))
}
