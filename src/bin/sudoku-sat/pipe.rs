//! Input that may stall, such as a pipe or a terminal.

use std::io::{self, ErrorKind, Read};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

/// How long a writer must be silent before it is taken to be waiting for an answer.
const PATIENCE: Duration = Duration::from_millis(50);

/// Fails with `WouldBlock` at once when no input is ready, and again after a short wait, before it
/// blocks. That lets the puzzles read so far be answered while the writer waits.
pub struct Pipe {
    chunks: Receiver<io::Result<Vec<u8>>>,
    unread: io::Cursor<Vec<u8>>,
    stalls: u8,
}

impl Pipe {
    pub fn new(mut source: impl Read + Send + 'static) -> io::Result<Self> {
        let (sender, chunks) = mpsc::sync_channel::<io::Result<Vec<u8>>>(4);
        std::thread::Builder::new().spawn(move || {
            let mut buffer = vec![0; 1 << 16];
            loop {
                let chunk = match source.read(&mut buffer) {
                    Ok(0) => return,
                    Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                    // Standard input can be left non-blocking by another program.
                    Err(error) if error.kind() == ErrorKind::WouldBlock => {
                        std::thread::sleep(Duration::from_millis(1));
                        continue;
                    }
                    result => result.map(|length| buffer[..length].to_vec()),
                };
                let has_failed = chunk.is_err();
                if sender.send(chunk).is_err() || has_failed {
                    return;
                }
            }
        })?;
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
            let wait = [Duration::ZERO, PATIENCE, Duration::MAX][usize::from(self.stalls)];
            match self.chunks.recv_timeout(wait) {
                Ok(chunk) => (self.unread, self.stalls) = (io::Cursor::new(chunk?), 0),
                Err(RecvTimeoutError::Disconnected) => return Ok(0),
                Err(RecvTimeoutError::Timeout) => {
                    self.stalls = 2.min(self.stalls + 1);
                    return Err(ErrorKind::WouldBlock.into());
                }
            }
        }
        self.unread.read(buffer)
    }
}
