//! Editing a job, and the files that the window opens, saves and exports.

use super::*;
use crate::files::job_file;
use crate::files::library::Library;
use crate::mechanics::job::typed::Mode;
use crate::ui::state::view::View;

fn feed(window: &Window) -> f64 {
    window.job().cut.unwrap().feed
}

#[test]
fn type_a_value_switch_the_mode_save_and_reopen() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_config(folder.path());
    window.type_in("Feed", "0,21");
    window.click("Loop I · feed");
    window.click("Show all the risks and the advice");
    assert!(
        window.shows("The 16K20 cannot run this pass") && window.shows("cannot feed below 0.05")
    );
    window.will_pick(&folder.path().join("вал 1.5"));
    window.press(Modifiers::COMMAND, Key::S);
    window.press(Modifiers::COMMAND, Key::N);
    assert_eq!(feed(&window), 0.2);

    let mut again = Window::with_config(folder.path());
    again.click("File");
    again.click("вал 1.5.ron");
    assert_eq!(
        (feed(&again), again.job().mode),
        (0.21, Some(Mode::FeedLoop))
    );
}

#[test]
fn a_bad_value_is_marked_and_the_last_result_stays() {
    let mut window = Window::english();
    window.type_in("Feed", "-1");
    assert!(window.shows("Feed: Allowed: 0.0001 to 20") && window.shows("Barrel 0.089"));
    window.command(Command::ExportCard);
    assert!(window.shows("There is no result"));
    window.click("OK");
    window.type_in("Feed", "0.2");
    window.press(Modifiers::NONE, Key::Enter);
    window.type_in("Feed", "fine");
    assert!(window.shows("This is not a number") && feed(&window) == 0.2);
}

#[test]
fn looking_at_a_job_never_changes_it() {
    let mut window = Window::english();
    let source = include_str!("../../../tests/formats/v1/job.ron")
        .replace("0.21", "0.21000000000000123")
        .replace("approach: 60.0", "approach: 999");
    let job = job_file::parse(source.as_bytes()).unwrap();
    window.app().load(Document::new(job.clone()));
    for view in View::ALL {
        window.command(Command::Show(view));
        (0..70).for_each(|_| window.harness.key_press(Key::Tab));
        window.settle();
    }
    assert_eq!(window.job(), &job);
}

#[test]
fn every_edit_is_one_step_of_undo() {
    let mut window = Window::english();
    let first = window.job().clone();
    window.type_in("Feed", "0");
    for more in [",", "1", "5"] {
        window.input("Feed").type_text(more);
        window.settle();
    }
    window.click("+ Section");
    window.type_in("Finished diameter 2", "30");
    let last = window.job().clone();
    assert_eq!(
        (
            feed(&window),
            last.shaft.as_ref().unwrap().sections[1].finished
        ),
        (0.15, Some(30.0))
    );
    (0..3).for_each(|_| window.press(Modifiers::COMMAND, Key::Z));
    assert_eq!(window.job(), &first);
    (0..3).for_each(|_| window.press(Modifiers::COMMAND, Key::Y));
    assert_eq!(window.job(), &last);
}

#[test]
fn speed_and_rpm_replace_each_other_and_a_typed_value_can_be_reset() {
    let mut window = Window::english();
    window.type_in("Cutting speed", "80");
    assert_eq!(
        window.job().cut.map(|cut| (cut.speed, cut.rpm)),
        Some((Some(80.0), None))
    );
    window.click("Reset: Approach angle");
    assert_eq!(window.job().tool.as_ref().unwrap().approach, None);
    window.type_in("Tolerance", "h12");
    assert!(window.shows("0.250 allowed"));
}

#[test]
fn forces_can_be_typed_in_decanewtons() {
    let mut window = Window::english();
    window.example("published-feed");
    window.command(Command::SetDecanewtons(true));
    window.click("Stations");
    assert!(window.shows("20.35"));
    window.click("Stations and the loop's target");
    window.type_in("Starting force", "68,06");
    assert_eq!(window.job().cut.unwrap().start_force, Some(680.6));
}

#[test]
fn unsaved_work_is_asked_about_and_a_failed_save_keeps_it() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::english();
    window.type_in("Feed", "0.1");
    window.press(Modifiers::COMMAND, Key::N);
    window.click("Cancel");
    window.press(Modifiers::COMMAND, Key::N);
    window.will_pick(&folder.path().join("none/job.ron"));
    window.click("Save");
    assert!(window.shows("Cannot write it") && feed(&window) == 0.1);
    window.click("OK");
    window.press(Modifiers::COMMAND, Key::N);
    window.click("Don't save");
    assert_eq!(feed(&window), 0.2);
}

#[test]
fn closing_the_window_asks_too() {
    let mut window = Window::english();
    window.type_in("Feed", "0.1");
    let root = window
        .harness
        .input_mut()
        .viewports
        .entry(eframe::egui::ViewportId::ROOT)
        .or_default();
    root.events.push(eframe::egui::ViewportEvent::Close);
    window.settle();
    assert!(window.shows("not saved"));
}

#[test]
fn without_a_file_dialog_the_path_is_typed() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::english();
    window.press(Modifiers::COMMAND, Key::S);
    window.type_in(
        "Path",
        &format!("\"{}\"", folder.path().join("typed").display()),
    );
    window.press(Modifiers::NONE, Key::Enter);
    assert_eq!(
        &job_file::open(&folder.path().join("typed.ron")).unwrap(),
        window.job()
    );
}

#[derive(Debug)]
struct Dropped(PathBuf);

impl eframe::egui::DroppedFile for Dropped {
    fn path(&self) -> &Path {
        &self.0
    }

    fn bytes(&self) -> Result<Vec<u8>, String> {
        std::fs::read(&self.0).map_err(|error| error.to_string())
    }
}

#[test]
fn a_job_opens_by_argument_and_a_job_or_a_table_by_drop() {
    let cases = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases");
    let mut window = Window::on_file(&cases.join("drill-10.ron"));
    assert!(window.shows("Torsional frequencies"));
    for name in ["trial-cut.ron", "trial-cut.csv"] {
        window
            .harness
            .input_mut()
            .dropped_files
            .push(Arc::new(Dropped(cases.join(name))));
        window.settle();
        window.click(if name.ends_with("ron") {
            "Trial cut"
        } else {
            "Take into the job"
        });
    }
    assert_eq!(window.job().trial.len(), 18);
}

#[test]
fn work_is_offered_back_after_a_crash_but_not_to_a_second_window() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_config(folder.path());
    window.type_in("Feed", "-0.123");
    assert!(!Window::with_config(folder.path()).shows("Recover"));
    drop(window);
    let mut next = Window::start(Start {
        language: Some(Language::English),
        config: Some(folder.path().into()),
        ..Start::default()
    });
    next.click("Recover");
    assert!(feed(&next) == -0.123 && next.app().document.is_modified());
    next.command(Command::Quit);
    drop(next);
    assert!(!Window::with_config(folder.path()).shows("Recover"));
}

#[test]
fn settings_are_remembered_and_damaged_ones_are_set_aside() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["settings", "library"] {
        std::fs::write(
            folder.path().join(format!("{name}.ron")),
            "(version: 1, oops",
        )
        .unwrap();
    }
    let mut window = Window::with_config(folder.path());
    for name in ["library", "settings"] {
        assert!(window.shows(&format!("{name}.damaged-1.txt")));
        window.click("OK");
    }
    window.click("KK");
    assert!(
        Window::start(Start {
            config: Some(folder.path().into()),
            ..Start::default()
        })
        .shows("Кесу режимі")
    );
    assert_eq!(
        std::fs::read_to_string(folder.path().join("settings.damaged-1.txt")).unwrap(),
        "(version: 1, oops"
    );
}

#[test]
fn a_refitted_lathe_goes_into_the_library_and_travels_with_the_job() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_config(folder.path());
    window.click("Model of lathe: make or edit my own");
    window.type_in("Name", "16к20");
    assert!(window.shows("no built-in"));
    window.type_in("Name", "Refit");
    window.click("Stepless feed");
    window.click("CNC");
    window.click("Save");
    let library = Library::load(&folder.path().join(Library::FILE)).unwrap();
    assert!(library.lathes[0].feed.is_stepless());
    assert_eq!(
        window.job().machine.as_ref().unwrap().own_lathe.as_ref(),
        library.lathes.first()
    );
    window.click("Plan");
    assert!(window.shows("Path compensation:") && !window.shows("needs a stepless feed"));
    window.click("Grade: make or edit my own");
    window.type_in("Name", "Square");
    window.type_in("Approach angle", "90");
    window.click("Save");
    assert_eq!(
        Library::load(&folder.path().join(Library::FILE))
            .unwrap()
            .tools[0]
            .tool
            .approach,
        Some(90.0)
    );
}

#[test]
fn every_view_exports_in_every_format() {
    use crate::files::export::Format;
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::english();
    for example in ["shaft", "cnc", "trial-cut", "whip", "boring", "drill"] {
        window.example(example);
        let mut commands: Vec<(Command, &str)> =
            [Format::Pdf, Format::Xlsx, Format::Csv, Format::Svg]
                .map(|f| (Command::Export(f), f.ending()))
                .into();
        commands.extend(
            [
                (Command::ExportCard, "pdf"),
                (Command::ExportProgram(Default::default()), "ngc"),
            ]
            .into_iter()
            .filter(|_| example == "cnc"),
        );
        for (i, (command, ending)) in commands.into_iter().enumerate() {
            let path = folder.path().join(format!("{example}-{i}.{ending}"));
            window.will_pick(&path);
            window.command(command);
            window.wait_for(|window| path.exists() || !window.app().prompts.is_empty());
            assert!(std::fs::metadata(&path).unwrap().len() > 150, "{path:?}");
        }
    }
}

#[test]
fn a_tables_columns_are_shown_and_can_be_given_another_meaning() {
    let mut window = Window::english();
    window.example("trial-cut");
    let before = window.job().trial.clone();
    window.will_pick(
        &Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/faults/tables/trial-z-neg.csv"),
    );
    window.click("Open a table…");
    assert!(
        window.shows("is negative") && window.shows("-350") && !window.shows("Take into the job")
    );
    window.click("Meaning of column A");
    window.click("Z from the far end");
    window.click("Unit of column B");
    window.click("cm");
    window.click("Unit of column B");
    window.click("mm");
    window.click("Take into the job");
    window.click("Replace");
    assert_eq!(window.job().trial, before);
}
