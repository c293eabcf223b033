//! Nothing that was typed, measured or written by hand is lost without a word.

use std::path::{Path, PathBuf};

use eframe::egui::{Event, Key, Modifiers};

use super::Window;
use crate::files::job_file;
use crate::mechanics::job::typed::Job;
use crate::ui::state::dialogs::Request;

fn length(job: &Job) -> f64 {
    job.shaft.as_ref().unwrap().sections[0].length
}

fn shaft_file(folder: &Path, before_it: &str) -> PathBuf {
    let path = folder.join("shaft.ron");
    std::fs::write(
        &path,
        before_it.to_owned() + include_str!("../../../assets/examples/shaft.ron"),
    )
    .unwrap();
    path
}

#[test]
fn a_number_with_letters_is_neither_saved_nor_computed() {
    let folder = tempfile::tempdir().unwrap();
    let path = shaft_file(folder.path(), "");
    let mut window = Window::on_file(&path);
    window.type_in("Feed", "0,2");
    window.type_slowly("Length 1", "4OO");
    assert_eq!(
        (
            length(window.job()),
            window.pass().analysis.turning.length()
        ),
        (400.0, 400.0)
    );
    // Also from a view that does not have the field.
    for view in ["Pass", "Drills and taps"] {
        window.click(view);
        window.press(Modifiers::COMMAND, Key::S);
        assert!(window.shows("Length 1: “4OO” is not a number. Nothing is written"));
        window.click("OK");
    }
    assert_eq!(job_file::open(&path).unwrap().cut.unwrap().feed, 0.3);
    window.click("Pass");
    window.click("Put the last number back");
    window.press(Modifiers::COMMAND, Key::S);
    let saved = job_file::open(&path).unwrap();
    assert_eq!((length(&saved), saved.cut.unwrap().feed), (400.0, 0.2));
}

#[test]
fn the_dimmed_result_is_from_before_the_typing_and_escape_gives_it_up() {
    let mut window = Window::english();
    window.type_slowly("Diameter 1", "45000");
    assert!(window.shows("is not allowed"));
    assert_eq!(
        window.pass().analysis.turning.allowance.stock[0].diameter,
        40.0
    );
    window.press(Modifiers::NONE, Key::Escape);
    assert!(!window.app().document.is_modified());
}

#[test]
fn a_file_that_another_window_has_saved_is_asked_about() {
    let folder = tempfile::tempdir().unwrap();
    let path = shaft_file(folder.path(), "");
    let (mut first, mut second) = (Window::on_file(&path), Window::on_file(&path));
    first.type_in("Length 1", "350");
    first.press(Modifiers::COMMAND, Key::S);
    second.type_in("Feed", "0,2");
    second.press(Modifiers::COMMAND, Key::S);
    assert!(second.shows("changed by another window"));
    second.click("Cancel");
    assert_eq!(length(&job_file::open(&path).unwrap()), 350.0);
    second.press(Modifiers::COMMAND, Key::S);
    second.click("Replace");
    assert_eq!(&job_file::open(&path).unwrap(), second.job());
    second.press(Modifiers::COMMAND, Key::S);
    assert!(second.app().prompts.is_empty());
}

#[test]
fn comments_are_asked_about_in_a_job_and_kept_aside_from_the_library() {
    let folder = tempfile::tempdir().unwrap();
    let path = shaft_file(folder.path(), "// заказ 17\n");
    let mut window = Window::on_file(&path);
    window.press(Modifiers::COMMAND, Key::S);
    assert!(window.shows("has comments"));
    window.will_pick(&folder.path().join("copy.ron"));
    window.click("Save as…");
    assert!(std::fs::read_to_string(&path).unwrap().contains("заказ 17"));
    // Slashes in a title are no comment.
    window.type_in("Title of the job", "a // b");
    window.press(Modifiers::COMMAND, Key::S);
    window.press(Modifiers::COMMAND, Key::S);
    assert!(window.app().prompts.is_empty());

    std::fs::write(folder.path().join("library.ron"), "(version: 1) // цех 2").unwrap();
    let mut window = Window::with_config(folder.path());
    window.click("Model of lathe: make or edit my own");
    window.click("Save");
    assert!(window.shows("library.comments-1.txt"));
    let copy = std::fs::read_to_string(folder.path().join("library.comments-1.txt"));
    assert!(copy.unwrap().contains("цех 2"));
}

#[test]
fn readings_and_a_calibration_are_asked_about() {
    let mut window = Window::english();
    window.example("trial-cut");
    window.click("Accept into the job");
    let calibrated = window.job().clone();
    window.click("Start a table of cuts and places");
    window.press(Modifiers::NONE, Key::Enter);
    window.paste("0\t36,1\n400\t36,2\n");
    window.click("Take into the job");
    assert!(window.shows("already holds measurements"));
    window.click("Cancel");
    window.click("Pass");
    window.click("Model of lathe");
    window.click("16K20");
    assert!(window.app().prompts.is_empty());
    for (list, option) in [("Model of lathe", "1K62"), ("Material", "Steel 20")] {
        window.click(list);
        window.click(option);
        assert!(window.shows("will not keep them"));
        window.click("Cancel");
    }
    window.click("Edge law");
    window.click("Cancel");
    assert_eq!(*window.job(), calibrated);
}

#[cfg(unix)]
#[test]
fn saving_onto_a_dangling_link_makes_an_ordinary_file_at_its_end() {
    let folder = tempfile::tempdir().unwrap();
    let [link, target, plain] =
        ["link.ron", "target.ron", "plain"].map(|name| folder.path().join(name));
    std::os::unix::fs::symlink("target.ron", &link).unwrap();
    std::fs::write(&plain, "").unwrap();
    let mut window = Window::english();
    window.will_pick(&link);
    window.press(Modifiers::COMMAND, Key::S);
    let permissions = |path: &Path| std::fs::metadata(path).unwrap().permissions();
    assert!(link.is_symlink());
    assert_eq!(permissions(&target), permissions(&plain));
}

#[test]
fn readings_are_typed_down_a_column_at_an_rpm_that_the_lathe_has() {
    let mut window = Window::english();
    window.click("Trial cut");
    window.click("Start a table of cuts and places");
    window.type_in("Measured diameter 1", "39,61");
    for typed in ["39,62", "39,63"] {
        window.press(Modifiers::NONE, Key::Enter);
        window.harness.event(Event::Text(typed.into()));
        window.settle();
    }
    let diameters: Vec<f64> = window
        .job()
        .trial
        .iter()
        .filter_map(|reading| reading.diameter)
        .collect();
    assert_eq!(diameters, [39.61, 39.62, 39.63]);
    window.type_in("Spindle speed 1", "450");
    assert!(window.shows("Row 1, Spindle speed: The lathe has no such speed"));
    window.input("Measured diameter 3").hover();
    window.harness.run_steps(20);
    assert!(window.shows("at this Z after the cut"));
}

#[test]
fn the_file_dialog_shows_an_ending_in_capitals() {
    let request = Request {
        saving: false,
        endings: &["ron"],
        suggestion: PathBuf::new(),
    };
    assert_eq!(request.patterns(), ["ron", "RON", "Ron"]);
}

#[test]
fn removing_a_row_does_not_lose_the_unread_text_of_another() {
    let mut window = Window::english();
    window.example("gearbox-shaft");
    let steps = |window: &Window| window.job().part.as_ref().unwrap().steps.len();
    window.type_in("Step length 3", "2..5");
    window.click("Remove row 1");
    assert!(steps(&window) == 5 && window.shows("2..5"));
    window.click("Remove row 3");
    assert!(steps(&window) == 4 && !window.shows("2..5"));
}
