//! The menu bar and the tabs.

use eframe::egui::{self, Align, Button, Layout, Ui};

use super::state::App;
use crate::files::examples::{EXAMPLES, LESSONS};
use crate::files::export::Format;
use crate::files::settings::Theme;
use crate::text::Language;
use crate::ui::state::command::Command;
use crate::ui::state::library_item::Item;
use crate::ui::state::view::View;
use crate::ui::widgets::{name, view_tab};

pub(in crate::ui) fn show(ui: &mut Ui, app: &App, commands: &mut Vec<Command>) {
    let text = app.text;
    let mut menu = Menu { app, commands };
    egui::MenuBar::new().ui(ui, |ui| {
        ui.menu_button(text.get("menu-file"), |ui| menu.file(ui));
        ui.menu_button(text.get("menu-edit"), |ui| menu.edit(ui));
        ui.menu_button(text.get("menu-view"), |ui| menu.view(ui));
        ui.menu_button(text.get("menu-examples"), |ui| menu.examples(ui));
        ui.menu_button(text.get("menu-help"), |ui| {
            menu.item(ui, Command::Guide);
            menu.item(ui, Command::About);
        });
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            menu.languages_and_status(ui)
        });
    });
    ui.horizontal(|ui| menu.views(ui));
}

struct Menu<'a> {
    app: &'a App,
    commands: &'a mut Vec<Command>,
}

impl Menu<'_> {
    fn views(&mut self, ui: &mut Ui) {
        ui.spacing_mut().item_spacing.x = 2.0;
        ui.spacing_mut().button_padding.x = 13.0;
        for view in View::ALL {
            // The first three make a part, and the rest are studies.
            if view == View::Trial {
                ui.add_space(18.0);
            }
            let command = Command::Show(view);
            if view_tab(ui, &command.label(self.app.text), self.app.view() == view) {
                self.commands.push(command);
            }
        }
    }

    fn file(&mut self, ui: &mut Ui) {
        for command in [
            Command::New,
            Command::NewPart,
            Command::Open,
            Command::OpenByPath,
            Command::Save,
            Command::SaveAs,
        ] {
            self.item(ui, command);
        }
        ui.separator();
        self.item(ui, Command::ExportCard);
        for format in Format::ALL {
            self.item(ui, Command::Export(format));
        }
        ui.separator();
        let app = self.app;
        let recent = &app.settings.value.recent;
        for path in recent {
            self.item(ui, Command::OpenFile(path.clone()));
        }
        if !recent.is_empty() {
            ui.separator();
        }
        self.item(ui, Command::Quit);
    }

    fn edit(&mut self, ui: &mut Ui) {
        let app = self.app;
        self.item_if(ui, Command::Undo, app.document.can_undo());
        self.item_if(ui, Command::Redo, app.document.can_redo());
        ui.separator();
        for own in Item::all_of(&app.document.job, &app.library.value) {
            self.item(ui, Command::EditLibrary(Box::new(own)));
        }
    }

    fn view(&mut self, ui: &mut Ui) {
        let app = self.app;
        for view in View::ALL {
            self.option(ui, Command::Show(view), app.view() == view);
        }
        self.item(ui, Command::Present);
        ui.separator();
        for theme in [Theme::System, Theme::Light, Theme::Dark] {
            self.option(
                ui,
                Command::SetTheme(theme),
                app.settings.value.theme == theme,
            );
        }
        ui.separator();
        let decanewtons = app.text.decanewtons;
        self.button(
            ui,
            Command::SetDecanewtons(!decanewtons),
            !app.text.inches,
            decanewtons,
        );
        self.option(ui, Command::SetInches(!app.text.inches), app.text.inches);
    }

    fn examples(&mut self, ui: &mut Ui) {
        // Side by side, they fit the smallest window.
        ui.horizontal_top(|ui| {
            for column in [&EXAMPLES[..], &LESSONS[..]] {
                ui.vertical(|ui| {
                    ui.spacing_mut().item_spacing.y = 2.0;
                    for &example in column {
                        self.item(ui, Command::OpenExample(example));
                    }
                });
            }
        });
    }

    /// Laid out from right to left.
    fn languages_and_status(&mut self, ui: &mut Ui) {
        let app = self.app;
        for language in Language::ALL.into_iter().rev() {
            let command = Command::SetLanguage(language);
            let is_chosen = app.text.language == language;
            if ui
                .selectable_label(is_chosen, command.label(app.text))
                .clicked()
            {
                self.commands.push(command);
            }
        }
        if !app.status.is_empty() {
            let status = egui::RichText::new(&app.status).weak();
            ui.add(egui::Label::new(status).truncate());
        }
    }

    fn item(&mut self, ui: &mut Ui, command: Command) {
        self.button(ui, command, true, false);
    }

    fn item_if(&mut self, ui: &mut Ui, command: Command, enabled: bool) {
        self.button(ui, command, enabled, false);
    }

    fn option(&mut self, ui: &mut Ui, command: Command, selected: bool) {
        self.button(ui, command, true, selected);
    }

    fn button(&mut self, ui: &mut Ui, command: Command, enabled: bool, selected: bool) {
        let keys = command
            .shortcut()
            .map(|keys| ui.ctx().format_shortcut(&keys))
            .unwrap_or_default();
        let label = command.label(self.app.text);
        let button = Button::new(&label)
            .shortcut_text(keys)
            .selected(selected)
            .wrap_mode(egui::TextWrapMode::Extend);
        let response = ui.add_enabled(enabled, button);
        name(&response, &label);
        if response.clicked() {
            // A menu closes by itself on a click, but not on Enter.
            ui.close();
            self.commands.push(command);
        }
    }
}
