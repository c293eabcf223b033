//! The real `shaftline` program: where it cannot open a window, and when it is killed.

use super::case;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

fn shaftline(config: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_shaftline"));
    command
        .args(["--lang", "en"])
        .env("SHAFTLINE_CONFIG", config)
        .env_remove("WAYLAND_DISPLAY")
        .env_remove("WAYLAND_SOCKET");
    command
}

#[test]
fn with_no_display_it_points_to_the_command_line() {
    let folder = tempfile::tempdir().unwrap();
    let output = shaftline(folder.path())
        .env_remove("DISPLAY")
        .output()
        .unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.code() == Some(1)
            && message.contains("no display")
            && message.contains("shaftline-cli"),
        "{output:?}"
    );
}

/// Killed when dropped, with no chance to tidy up.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

/// A virtual display of its own.
struct Screen {
    display: String,
    _server: Running,
}

impl Screen {
    fn new() -> Self {
        let arguments = [
            "-displayfd",
            "1",
            "-noreset",
            "-nolisten",
            "tcp",
            "-screen",
            "0",
            "1366x768x24",
        ];
        let mut server = Running(
            Command::new("Xvfb")
                .args(arguments)
                .stdout(Stdio::piped())
                .stderr(Stdio::null())
                .spawn()
                .expect("Xvfb"),
        );
        let number = BufReader::new(server.0.stdout.as_mut().unwrap())
            .lines()
            .next()
            .unwrap()
            .unwrap();
        Self {
            display: format!(":{number}"),
            _server: server,
        }
    }

    fn xdotool(&self, arguments: &[&str]) -> String {
        String::from_utf8_lossy(
            &Command::new("xdotool")
                .args(arguments)
                .env("DISPLAY", &self.display)
                .output()
                .expect("xdotool")
                .stdout,
        )
        .into()
    }

    /// Whether a window has this title; it gets the keyboard if so.
    fn focus(&self, title: &str) -> bool {
        let found = self.xdotool(&["search", "--onlyvisible", "--name", title]);
        found
            .lines()
            .next()
            .map(|id| self.xdotool(&["windowfocus", id]))
            .is_some()
    }
}

/// Asks twice a second, for about two minutes.
fn eventually(what: &str, mut done: impl FnMut() -> bool) {
    let happened = (0..240).any(|_| {
        std::thread::sleep(Duration::from_millis(500));
        done()
    });
    assert!(happened, "never happened: {what}");
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn work_survives_the_program_being_killed() {
    let (screen, folder) = (Screen::new(), tempfile::tempdir().unwrap());
    let autosaved =
        || std::fs::read_to_string(folder.path().join("recovery/0.ron")).unwrap_or_default();
    let first = Running(
        shaftline(folder.path())
            .arg(case("real-constant.ron"))
            .env("DISPLAY", &screen.display)
            .spawn()
            .unwrap(),
    );
    eventually("the window", || screen.focus("real-constant.ron"));
    eventually("the autosave", || {
        // The title's field.
        screen.xdotool(&[
            "mousemove",
            "300",
            "72",
            "sleep",
            "0.3",
            "click",
            "1",
            "sleep",
            "0.3",
            "type",
            "precious",
        ]);
        autosaved().contains("precious")
    });
    drop(first);

    let _second = Running(
        shaftline(folder.path())
            .env("DISPLAY", &screen.display)
            .spawn()
            .unwrap(),
    );
    eventually("the recovered work", || {
        screen.focus("Shaftline");
        screen.xdotool(&["key", "Return"]);
        screen.focus(r"^\* real-constant\.ron")
    });
    assert!(autosaved().contains("precious"));
}

#[test]
#[ignore = "needs Xvfb"]
fn with_no_opengl_it_says_so() {
    let (screen, folder) = (Screen::new(), tempfile::tempdir().unwrap());
    let without_drivers = [
        ("LIBGL_DRIVERS_PATH", "/nonexistent"),
        ("__GLX_VENDOR_LIBRARY_NAME", "none"),
        ("__EGL_VENDOR_LIBRARY_DIRS", "/nonexistent"),
    ];
    let mut window = Running(
        shaftline(folder.path())
            .env("DISPLAY", &screen.display)
            .envs(without_drivers)
            .stderr(Stdio::piped())
            .spawn()
            .unwrap(),
    );
    eventually("the refusal", || window.0.try_wait().unwrap().is_some());
    let message = std::io::read_to_string(window.0.stderr.take().unwrap()).unwrap();
    assert!(
        message.contains("OpenGL 2")
            && message.contains("shaftline-cli")
            && !message.contains("panicked"),
        "{message}"
    );
}
