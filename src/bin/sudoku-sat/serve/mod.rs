//! The `serve` command: one page, and the answers to its questions.
//!
//! Each request brings the whole puzzle as text, so nothing is kept between requests. Only programs
//! on this computer can connect, and of the pages in a browser only our own gets an answer.

mod replies;
mod request;
mod running;

use std::io::{self, Read, Write};
use std::net::{Ipv4Addr, TcpListener};
use std::time::Duration;

use oxhttp::Server;
use oxhttp::model::{Body, HeaderValue, Method, Request, Response, StatusCode, header};
use serde_json::json;
use sudoku_sat::Solver;

use crate::arguments::BYTES_PER_MIB;
use crate::output::say;
use crate::status::EXIT_INVALID;
use replies::Allowance;
use request::Inquiry;
use running::Running;

const MOST_BODY_BYTES: u64 = 2 * BYTES_PER_MIB;
const MOST_SOLVER_BYTES: u64 = 512 * BYTES_PER_MIB;
const MOST_CONNECTIONS: usize = 64;
/// A connection that is silent for this long is closed.
const IDLE_TIME: Duration = Duration::from_secs(30);

const TEXT: &str = "text/plain; charset=utf-8";
const JSON: &str = "application/json";
const STYLE: &str = "text/css; charset=utf-8";
const SCRIPT: &str = "text/javascript; charset=utf-8";
/// The path, the type and the content of all that can be fetched.
const FILES: [(&str, &str, &str); 8] = [
    (
        "/",
        "text/html; charset=utf-8",
        include_str!("page/index.html"),
    ),
    ("/page.css", STYLE, include_str!("page/page.css")),
    ("/page.js", SCRIPT, include_str!("page/page.js")),
    ("/board.js", SCRIPT, include_str!("page/board.js")),
    ("/server.js", SCRIPT, include_str!("page/server.js")),
    ("/examples.js", SCRIPT, include_str!("page/examples.js")),
    ("/report.css", STYLE, include_str!("../html/report.css")),
    ("/steps.js", SCRIPT, include_str!("../html/steps.js")),
];
/// Even if a user's text got into the page as markup, it could run nothing and fetch nothing.
const POLICY: &str = "default-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

struct Site {
    port: u16,
    timeout: Duration,
    running: Running,
}

/// Returns the exit status, if it cannot start.
pub fn run(port: u16, timeout: Duration) -> u8 {
    match listen(port, timeout) {
        Ok(()) => return 0,
        Err(error) if error.kind() == io::ErrorKind::AddrInUse => say(&format!(
            "port {port} is in use; choose another with --port, or a free one with --port 0"
        )),
        Err(error) => say(&format!("cannot serve on port {port}: {error}")),
    }
    EXIT_INVALID
}

fn listen(port: u16, timeout: Duration) -> io::Result<()> {
    // The server does not tell which port it has got, so a free one is looked up first.
    let port = match port {
        0 => TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?
            .local_addr()?
            .port(),
        chosen => chosen,
    };
    let site = Site {
        port,
        timeout,
        running: Running::default(),
    };
    let server = Server::new(move |request| site.respond(request))
        .bind((Ipv4Addr::LOCALHOST, port))
        .with_global_timeout(IDLE_TIME)
        .with_max_concurrent_connections(MOST_CONNECTIONS)
        .spawn()?;
    writeln!(io::stdout(), "http://{}:{port}/", Ipv4Addr::LOCALHOST)?;
    server.join()
}

impl Site {
    fn respond(&self, request: &mut Request<Body>) -> Response<Body> {
        if !self.is_from_own_page(request) {
            return response(
                StatusCode::FORBIDDEN,
                TEXT,
                "This server answers only its own page.",
            );
        }
        let path = request.uri().path().to_owned();
        let file = FILES.iter().find(|&&(own, ..)| own == path);
        match (request.method().clone(), path.as_str(), file) {
            (Method::GET, _, Some(&(_, kind, content))) => response(StatusCode::OK, kind, content),
            (Method::POST, "/ask", _) => with_body(request, |body| self.answer(body)),
            (Method::POST, "/stop", _) => with_body(request, |id| {
                let was_running = self.running.stop(&String::from_utf8_lossy(id));
                response(StatusCode::OK, JSON, was_running.to_string())
            }),
            _ => response(StatusCode::NOT_FOUND, TEXT, "There is no such page."),
        }
    }

    /// Another site can send requests here, and can point a name of its own at this computer. Its
    /// name is then in `Origin` or in `Host`.
    fn is_from_own_page(&self, request: &Request<Body>) -> bool {
        const DEFAULT_PORT: u16 = 80;
        let is_own = |value: &HeaderValue, scheme: &str| {
            let address = value
                .to_str()
                .ok()
                .and_then(|text| text.strip_prefix(scheme));
            let (name, port) = match address.unwrap_or_default().split_once(':') {
                Some((name, port)) => (name, port.parse().ok()),
                None => (address.unwrap_or_default(), Some(DEFAULT_PORT)),
            };
            matches!(name, "127.0.0.1" | "localhost") && port == Some(self.port)
        };
        let headers = request.headers();
        headers.contains_key(header::HOST)
            && headers
                .get_all(header::HOST)
                .iter()
                .all(|host| is_own(host, ""))
            && headers
                .get_all(header::ORIGIN)
                .iter()
                .all(|origin| is_own(origin, "http://"))
    }

    fn answer(&self, body: &[u8]) -> Response<Body> {
        let inquiry: Inquiry = match serde_json::from_slice(body) {
            Ok(inquiry) => inquiry,
            Err(error) => return refusal(StatusCode::BAD_REQUEST, &error.to_string()),
        };
        let wish = inquiry
            .seconds
            .map(|seconds| Duration::from_secs(seconds.into()));
        let time = Allowance::from_now(wish.map_or(self.timeout, |wish| wish.min(self.timeout)));
        let mut solver = Solver::new()
            .with_repairs(true)
            .with_memory_limit(MOST_SOLVER_BYTES);
        let Some(_place) = self.running.enter(&inquiry.id, solver.interrupter()) else {
            return refusal(
                StatusCode::SERVICE_UNAVAILABLE,
                "too many questions are open at once",
            );
        };
        response(
            StatusCode::OK,
            JSON,
            replies::reply(&inquiry, &mut solver, time).to_string(),
        )
    }
}

fn with_body(
    request: &mut Request<Body>,
    respond: impl FnOnce(&[u8]) -> Response<Body>,
) -> Response<Body> {
    let mut body = Vec::new();
    match request
        .body_mut()
        .take(MOST_BODY_BYTES + 1)
        .read_to_end(&mut body)
    {
        Ok(length) if length as u64 <= MOST_BODY_BYTES => respond(&body),
        Ok(_) => refusal(
            StatusCode::PAYLOAD_TOO_LARGE,
            &format!(
                "the page takes up to {} MiB; the command line takes more",
                MOST_BODY_BYTES / BYTES_PER_MIB
            ),
        ),
        Err(error) => refusal(StatusCode::BAD_REQUEST, &error.to_string()),
    }
}

fn refusal(status: StatusCode, message: &str) -> Response<Body> {
    response(status, JSON, json!({ "error": message }).to_string())
}

fn response(status: StatusCode, kind: &'static str, body: impl Into<Body>) -> Response<Body> {
    let mut response = Response::new(body.into());
    *response.status_mut() = status;
    for (name, value) in [
        (header::CONTENT_TYPE, kind),
        (header::CONTENT_SECURITY_POLICY, POLICY),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (header::CACHE_CONTROL, "no-store"),
    ] {
        response
            .headers_mut()
            .insert(name, HeaderValue::from_static(value));
    }
    response
}
