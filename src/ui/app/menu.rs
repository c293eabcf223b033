//! The menu bar and the tabs.

use super::state::App;
use crate::files::examples::{EXAMPLES, LESSONS};
use crate::files::export::Format;
use crate::files::settings::Theme;
use crate::text::Language;
use crate::ui::state::command::Command;
use crate::ui::state::library_item::Item;
use crate::ui::state::view::View;
use crate::ui::widgets::name;
use eframe::egui::{self, Align, Button, Layout, Ui};

pub(in crate::ui) fn show(ui: &mut Ui, app: &mut App, commands: &mut Vec<Command>) {
    let text = app.text;
    let mut item = |ui: &mut Ui, command: Command, enabled: bool, selected: bool| {
        let keys = command.shortcut().map(|keys| ui.ctx().format_shortcut(&keys)).unwrap_or_default();
        let label = command.label(text);
        let response = ui.add_enabled(
            enabled,
            Button::new(&label).shortcut_text(keys).selected(selected).wrap_mode(egui::TextWrapMode::Extend),
        );
        name(&response, &label);
        if response.clicked() {
            // A menu closes by itself on a click, but not on Enter.
            ui.close();
            commands.push(command);
        }
    };
    let mut chosen = Vec::new();
    egui::MenuBar::new().ui(ui, |ui| {
        ui.menu_button(text.get("menu-file"), |ui| {
            let files = vec![Command::New, Command::Open, Command::OpenByPath, Command::Save, Command::SaveAs];
            let exports = [Command::ExportCard].into_iter().chain(Format::ALL.map(Command::Export)).collect();
            let recent = app.settings.value.recent.iter().cloned().map(Command::OpenFile).collect();
            for group in [files, exports, recent].into_iter().filter(|group: &Vec<_>| !group.is_empty()) {
                group.into_iter().for_each(|command| item(ui, command, true, false));
                ui.separator();
            }
            item(ui, Command::Quit, true, false);
        });
        ui.menu_button(text.get("menu-edit"), |ui| {
            item(ui, Command::Undo, app.document.can_step(true), false);
            item(ui, Command::Redo, app.document.can_step(false), false);
            ui.separator();
            Item::all_of(&app.document.job, &app.library.value)
                .for_each(|own| item(ui, Command::EditLibrary(Box::new(own)), true, false));
        });
        ui.menu_button(text.get("menu-view"), |ui| {
            View::ALL.into_iter().for_each(|view| item(ui, Command::Show(view), true, app.view() == view));
            item(ui, Command::Present, true, false);
            ui.separator();
            for theme in [Theme::System, Theme::Light, Theme::Dark] {
                item(ui, Command::SetTheme(theme), true, app.settings.value.theme == theme);
            }
            ui.separator();
            item(ui, Command::SetDecanewtons(!text.decanewtons), true, text.decanewtons);
        });
        ui.menu_button(text.get("menu-examples"), |ui| {
            EXAMPLES.into_iter().for_each(|example| item(ui, Command::OpenExample(example), true, false));
            ui.separator();
            LESSONS.into_iter().for_each(|lesson| item(ui, Command::OpenExample(lesson), true, false));
        });
        ui.menu_button(text.get("menu-help"), |ui| item(ui, Command::Help, true, false));
        ui.separator();
        let mut tab = |ui: &mut Ui, command: Command, selected: bool| {
            if ui.selectable_label(selected, command.label(text)).clicked() {
                chosen.push(command);
            }
        };
        View::ALL.into_iter().for_each(|view| tab(ui, Command::Show(view), app.view() == view));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            Language::ALL
                .into_iter()
                .rev()
                .for_each(|language| tab(ui, Command::SetLanguage(language), text.language == language));
            if !app.status.is_empty() {
                ui.add(egui::Label::new(egui::RichText::new(&app.status).weak()).truncate());
            }
        });
    });
    commands.extend(chosen);
}
