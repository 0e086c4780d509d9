//! One tab of headless Chromium, driven with real keys and clicks through its DevTools protocol.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::{Duration, Instant};

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::browser::chromium;

const PATIENCE: Duration = Duration::from_secs(60);

pub struct Tab {
    browser: Child,
    replies: BufReader<ChildStdout>,
    session: Value,
    calls: u64,
    _profile: TempDir,
}

impl Tab {
    /// `None` if there is no browser.
    pub fn open(url: &str, (width, height): (u32, u32)) -> Option<Self> {
        let profile = tempfile::tempdir().unwrap();
        let chromium = chromium(profile.path())?;
        // The browser takes commands on descriptor 3, and answers on 4.
        let mut browser = Command::new("sh")
            .args([
                "-c",
                r#"exec "$@" --remote-debugging-pipe 3<&0 4>&1 >&2"#,
                "sh",
            ])
            .arg(chromium.get_program())
            .args(chromium.get_args())
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let mut tab = Self {
            replies: BufReader::new(browser.stdout.take().unwrap()),
            browser,
            session: Value::Null,
            calls: 0,
            _profile: profile,
        };
        let target = tab.call("Target.createTarget", json!({"url": "about:blank"}));
        let attach = json!({"targetId": target["targetId"], "flatten": true});
        tab.session = tab.call("Target.attachToTarget", attach)["sessionId"].take();
        let screen =
            json!({"width": width, "height": height, "deviceScaleFactor": 1, "mobile": false});
        tab.call("Emulation.setDeviceMetricsOverride", screen);
        tab.call("Page.navigate", json!({"url": url}));
        Some(tab)
    }

    pub fn call(&mut self, method: &str, params: Value) -> Value {
        self.calls += 1;
        let mut message = json!({"id": self.calls, "method": method, "params": params});
        if !self.session.is_null() {
            message["sessionId"] = self.session.clone();
        }
        write!(self.browser.stdin.as_mut().unwrap(), "{message}\0").unwrap();
        loop {
            let mut bytes = Vec::new();
            self.replies.read_until(0, &mut bytes).unwrap();
            bytes.pop().expect("the browser is running");
            let mut reply: Value = serde_json::from_slice(&bytes).unwrap();
            if reply["id"] == self.calls {
                return reply["result"].take();
            }
        }
    }

    /// In the expression, `one` finds an element by a selector.
    pub fn evaluate(&mut self, expression: &str) -> Value {
        let expression = format!(
            "{{ const one = (selector) => document.querySelector(selector); {expression} }}"
        );
        let params = json!({"expression": expression, "returnByValue": true});
        self.call("Runtime.evaluate", params)["result"]["value"].take()
    }

    pub fn wait_for(&mut self, condition: &str) {
        let start = Instant::now();
        while self.evaluate(condition) != true {
            assert!(
                start.elapsed() < PATIENCE,
                "never {condition} in {}",
                self.evaluate("document.body.innerText")
            );
            std::thread::sleep(Duration::from_millis(20));
        }
    }

    pub fn wait_for_text(&mut self, selector: &str, text: &str) {
        self.wait_for(&format!("one({selector:?}).textContent.includes({text:?})"));
    }

    /// Clicks whatever is on top in the middle of the element.
    pub fn click(&mut self, selector: &str) {
        let middle = self.evaluate(&format!(
            "one({selector:?}).scrollIntoView({{ block: 'nearest' }});
            const box = one({selector:?}).getBoundingClientRect();
            [box.x + box.width / 2, box.y + box.height / 2]"
        ));
        assert!(middle.is_array(), "no {selector}");
        for kind in ["mousePressed", "mouseReleased"] {
            let event = json!({"type": kind, "x": middle[0], "y": middle[1], "button": "left", "clickCount": 1});
            self.call("Input.dispatchMouseEvent", event);
        }
    }

    pub fn press(&mut self, keys: &[&str]) {
        for key in keys {
            self.call(
                "Input.dispatchKeyEvent",
                json!({"type": "keyDown", "key": key}),
            );
        }
    }

    /// Replaces the text of a field, as pasting does.
    pub fn fill(&mut self, selector: &str, text: &str) {
        self.evaluate(&format!(
            "one({selector:?}).focus(); one({selector:?}).select()"
        ));
        self.call("Input.insertText", json!({"text": text}));
    }

    pub fn reload(&mut self) {
        self.evaluate("window.isOld = true");
        self.call("Page.reload", json!({}));
        self.wait_for("!window.isOld && document.readyState == 'complete'");
    }
}

impl Drop for Tab {
    /// The browser ends when its pipe closes.
    fn drop(&mut self) {
        self.browser.stdin = None;
        let _ = self.browser.wait();
    }
}
