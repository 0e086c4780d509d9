//! `serve`: its guards over plain HTTP, and in `page` its jobs in a browser.

#[cfg(unix)]
mod page;
#[cfg(unix)]
mod tab;

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::process::Child;

use serde_json::{Value, json};

use crate::common::CLASSIC;
use crate::program;

struct Server {
    process: Child,
    address: String,
}

impl Server {
    fn start(flags: &[&str]) -> Self {
        let mut process = program::start(&[&["serve", "--port", "0"], flags].concat());
        let mut line = String::new();
        BufReader::new(process.stdout.as_mut().unwrap())
            .read_line(&mut line)
            .unwrap();
        let address = line
            .strip_prefix("http://")
            .unwrap()
            .strip_suffix("/\n")
            .unwrap();
        assert!(address.starts_with("127.0.0.1:"));
        Self {
            address: address.into(),
            process,
        }
    }

    /// The status and the body.
    fn request(&self, first_line: &str, headers: &str, body: &str) -> (u16, String) {
        let mut stream = TcpStream::connect(&self.address).unwrap();
        let length = body.len();
        write!(stream, "{first_line} HTTP/1.1\r\n{headers}Connection: close\r\nContent-Length: {length}\r\n\r\n{body}").unwrap();
        let mut response = String::new();
        stream.read_to_string(&mut response).unwrap();
        let (head, body) = response.split_once("\r\n\r\n").unwrap();
        (
            head.split(' ').nth(1).unwrap().parse().unwrap(),
            body.into(),
        )
    }

    fn own(&self, first_line: &str, body: &str) -> (u16, String) {
        self.request(first_line, &format!("Host: {}\r\n", self.address), body)
    }

    fn ask(&self, question: Value) -> Value {
        serde_json::from_str(&self.own("POST /ask", &question.to_string()).1).unwrap()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.process.kill().unwrap();
        self.process.wait().unwrap();
    }
}

/// A check that takes far longer than any test waits.
fn slow_check(id: &str) -> Value {
    let rules = ".Shape~16x16.AntiKnight.AntiKing.AntiConsecutive.DisjointSets.Diagonal~1.Diagonal~-1.StrictKropki";
    json!({"ask": "check", "text": rules, "id": id})
}

#[test]
fn a_busy_port_is_a_clear_error() {
    let taken = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = taken.local_addr().unwrap().port().to_string();
    let run = program::run(&["serve", "--port", &port], "");
    assert_eq!((run.status, run.out.as_str()), (2, ""));
    assert!(
        run.err.contains(&format!("port {port} is in use")),
        "{}",
        run.err
    );
}

#[test]
fn only_its_own_page_gets_an_answer() {
    let server = Server::start(&[]);
    let own = &server.address;
    let by_name = own.replace("127.0.0.1", "localhost");
    for (headers, status) in [
        (format!("Host: {own}\r\nOrigin: http://{own}\r\n"), 200),
        (format!("Host: {by_name}\r\n"), 200),
        (
            format!("Host: {}\r\n", own.replace("127.0.0.1", "other.invalid")),
            403,
        ),
        ("Host: 127.0.0.1:1\r\n".into(), 403),
        (
            format!("Host: {own}\r\nOrigin: http://other.invalid\r\n"),
            403,
        ),
        (
            format!("Host: {own}\r\nOrigin: http://127.0.0.1:1\r\n"),
            403,
        ),
        (format!("Host: {own}\r\nOrigin: null\r\n"), 403),
    ] {
        for first_line in ["GET /", "POST /stop"] {
            assert_eq!(
                server.request(first_line, &headers, "").0,
                status,
                "{headers}"
            );
        }
    }
}

#[test]
fn it_reads_no_file_and_refuses_what_is_too_large() {
    let server = Server::start(&[]);
    for path in ["/Cargo.toml", "/../Cargo.toml", "/ask"] {
        assert_eq!(server.own(&format!("GET {path}"), "").0, 404);
    }
    for question in [
        json!({"ask": "read", "text": "benches/hard.txt"}),
        json!({"ask": "read", "text": CLASSIC, "flags": "benches/hard.txt"}),
        json!({"ask": "read", "text": "0 ".repeat(64 * 64)}),
        json!({"ask": "read", "text": ".Shape~9x9".to_owned() + &".Thermo~R1C1~R1C2".repeat(20_001)}),
        json!({"ask": "why", "text": CLASSIC, "cell": "r10c1"}),
        json!({"ask": "verify", "text": CLASSIC, "digits": {"r1c3": 10}}),
        json!({"ask": "dance"}),
    ] {
        assert!(
            server.ask(question.clone())["error"].is_string(),
            "{question:.80}"
        );
    }
    assert_eq!(server.own("POST /ask", &" ".repeat(3 << 20)).0, 413);
}

#[test]
fn records_are_those_of_the_command_line() {
    let server = Server::start(&[]);
    for text in [CLASSIC, "12.....3......3.", "..1..4.....2.2.."] {
        for command in ["check", "candidates", "rate", "explain", "hint", "verify"] {
            let mut expected = program::run(&[command, "-f", "json"], text)
                .json()
                .remove(0);
            expected["source"] = json!("text");
            assert_eq!(
                server.ask(json!({"ask": command, "text": text}))["record"],
                expected
            );
        }
    }
    let doubtful = json!({"ask": "check", "text": "# a windoku\n.................................................................................\n"});
    assert!(
        server.ask(doubtful)["error"]
            .as_str()
            .unwrap()
            .contains("windoku")
    );
}

#[test]
fn no_rewriting_loses_a_doubt() {
    let server = Server::start(&[]);
    let text = format!("# a windoku\n{}\n", ".".repeat(81));
    let give = |flags| {
        server.ask(json!({"ask": "give", "text": text, "flags": flags, "cell": "r1c1", "digit": 1}))
    };
    let keeps = |text: &Value| text.as_str().unwrap().contains("a windoku");
    assert!(keeps(&give("")["text"]) && !keeps(&give("--ignore-unknown-rules")["text"]));
    let read = server.ask(json!({"ask": "read", "text": text}));
    assert!(read["picture"].is_string() && keeps(&read["notation"]));
}

#[test]
fn the_time_limit_is_for_the_whole_question() {
    let server = Server::start(&["--timeout", "0.002"]);
    // Reading up to the last puzzle uses up the time, and checking it would take next to none.
    let text = "123434122143432.\n".repeat(100_000);
    let reply = server.ask(json!({"ask": "check", "text": text, "index": 99_999}));
    assert_eq!(reply["timeout"], true, "{reply}");
}

#[test]
fn a_given_changes_nothing_else_in_any_kind_of_puzzle() {
    let server = Server::start(&[]);
    for kind in [
        "classic",
        "jigsaw",
        "killer",
        "samurai",
        "futoshiki",
        "kenken",
    ] {
        let new =
            server.ask(json!({"ask": "generate", "kind": kind, "difficulty": "any", "seed": 1}));
        let mut puzzle: sudoku_sat::Puzzle = new["text"].as_str().unwrap().parse().unwrap();
        let given =
            server.ask(json!({"ask": "give", "text": new["text"], "cell": "r2c3", "digit": 4}));
        puzzle.set_given(sudoku_sat::Cell::new(1, 2), 4).unwrap();
        assert_eq!(
            given["text"].as_str().unwrap().parse(),
            Ok(puzzle),
            "{kind}"
        );
    }
}

#[test]
fn a_question_ends_at_the_time_limit_or_when_it_is_stopped() {
    assert_eq!(
        Server::start(&["--timeout", "0.1"]).ask(slow_check(""))["timeout"],
        true
    );
    let server = Server::start(&[]);
    std::thread::scope(|scope| {
        let asked = scope.spawn(|| server.ask(slow_check("slow")));
        while !asked.is_finished() && server.own("POST /stop", "slow").1 != "true" {
            std::thread::yield_now();
        }
        assert!(
            asked.join().unwrap()["error"]
                .as_str()
                .unwrap()
                .contains("interrupted")
        );
    });
    assert_eq!(server.own("POST /stop", "slow").1, "false");
}
