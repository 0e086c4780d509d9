//! Input that may stall, such as a pipe or a terminal.

use std::io::{self, ErrorKind, Read};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::time::Duration;

/// How long a writer must be silent before it is taken to be waiting for an answer.
const PATIENCE: Duration = Duration::from_millis(50);
/// How long a read waits for input, indexed by how many reads in a row have found none.
const WAITS: [Duration; 3] = [Duration::ZERO, PATIENCE, Duration::MAX];
const RETRY_PAUSE: Duration = Duration::from_millis(1);
const CHUNK_BYTES: usize = 1 << 16;
const CHUNKS_AHEAD: usize = 4;

/// Fails with `WouldBlock` at once when no input is ready, and again after a short wait, before it
/// blocks. That lets the puzzles read so far be answered while the writer waits.
pub struct Pipe {
    chunks: Receiver<io::Result<Vec<u8>>>,
    unread: io::Cursor<Vec<u8>>,
    stalls: usize,
}

impl Pipe {
    pub fn new(source: impl Read + Send + 'static) -> io::Result<Self> {
        let (sender, chunks) = mpsc::sync_channel(CHUNKS_AHEAD);
        std::thread::Builder::new().spawn(move || forward(source, sender))?;
        Ok(Self {
            chunks,
            unread: io::Cursor::default(),
            stalls: 0,
        })
    }
}

impl Read for Pipe {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.unread.position() == self.unread.get_ref().len() as u64 {
            match self.chunks.recv_timeout(WAITS[self.stalls]) {
                Ok(chunk) => {
                    self.unread = io::Cursor::new(chunk?);
                    self.stalls = 0;
                }
                Err(RecvTimeoutError::Disconnected) => return Ok(0),
                Err(RecvTimeoutError::Timeout) => {
                    self.stalls = (self.stalls + 1).min(WAITS.len() - 1);
                    return Err(ErrorKind::WouldBlock.into());
                }
            }
        }
        self.unread.read(buffer)
    }
}

/// Sends on what `source` gives, until it ends or fails or nobody listens.
fn forward(mut source: impl Read, sender: SyncSender<io::Result<Vec<u8>>>) {
    let mut buffer = vec![0; CHUNK_BYTES];
    loop {
        let chunk = match source.read(&mut buffer) {
            Ok(0) => return,
            Ok(length) => Ok(buffer[..length].to_vec()),
            Err(error) if error.kind() == ErrorKind::Interrupted => continue,
            // Standard input can be left non-blocking by another program.
            Err(error) if error.kind() == ErrorKind::WouldBlock => {
                std::thread::sleep(RETRY_PAUSE);
                continue;
            }
            Err(error) => Err(error),
        };
        let has_failed = chunk.is_err();
        if sender.send(chunk).is_err() || has_failed {
            return;
        }
    }
}
