package org.vaadin.addons.flowstate.bench;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.binder.Binder;
import com.vaadin.flow.signals.local.ValueSignal;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.form.Rules;
import org.vaadin.addons.flowstate.state.ListState;

/** The ways to bind required text fields with a length rule, and a Save button that follows valid and modified. */
public enum Forms {
    /** A form over keyed records. */
    FLOWSTATE {
        @Override
        void bind(List<TextField> fields, Button save) {
            List<Line> loaded = IntStream.range(0, fields.size())
                    .mapToObj(id -> new Line(id, LOADED))
                    .toList();
            Form<Sheet> form = Form.of(new Sheet(loaded), RULES);
            ListState<Line> lines = form.state().list(Sheet::lines, Line::id);
            for (int id = 0; id < fields.size(); id++) {
                form.bind(fields.get(id), lines.item(id).at(Line::text));
            }
            save.bindEnabled(() -> form.valid().get() && form.modified().get());
        }
    },
    /** Binder, asked after each change. {@code isValid} runs every validator. */
    BINDER {
        @Override
        void bind(List<TextField> fields, Button save) {
            Binder<String[]> binder = binder(fields);
            save.setEnabled(false);
            binder.addValueChangeListener(event -> save.setEnabled(binder.hasChanges() && binder.isValid()));
        }
    },
    /** Binder's status signal, which runs only the edited field's validators but copies the status of all. */
    BINDER_SIGNAL {
        @Override
        void bind(List<TextField> fields, Button save) {
            Binder<String[]> binder = binder(fields);
            var status = binder.validationStatusSignal();
            ValueSignal<Boolean> modified = new ValueSignal<>(false);
            binder.addValueChangeListener(event -> modified.set(binder.hasChanges()));
            save.bindEnabled(() -> status.get().isOk() && modified.get());
        }
    },

    /** No model and no library, which is the floor for every other way: a listener on each field, and two counters. */
    BY_HAND {
        @Override
        void bind(List<TextField> fields, Button save) {
            int[] invalidAndModified = new int[2];
            save.setEnabled(false);
            for (TextField field : fields) {
                field.setManualValidation(true);
                field.setRequiredIndicatorVisible(true);
                field.setValue(LOADED);
                field.addValueChangeListener(event -> {
                    String text = event.getValue();
                    String error = text.isEmpty() ? "Required" : text.length() > 20 ? TOO_LONG : null;
                    invalidAndModified[0] += Boolean.compare(error != null, field.isInvalid());
                    invalidAndModified[1] += Boolean.compare(LOADED.equals(event.getOldValue()), LOADED.equals(text));
                    field.setErrorMessage(error);
                    field.setInvalid(error != null);
                    save.setEnabled(invalidAndModified[0] == 0 && invalidAndModified[1] > 0);
                });
            }
        }
    };

    static final String LOADED = "loaded";
    static final String TOO_LONG = "At most 20 characters";

    private static final Rules<Sheet> RULES = Rules.of(
            r -> r.each(Sheet::lines).at(Line::text).required("Required").check(text -> text.length() <= 20, TOO_LONG));

    record Line(int id, String text) {}

    record Sheet(List<Line> lines) {}

    abstract void bind(List<TextField> fields, Button save);

    static List<TextField> attachFields(UI ui, int size) {
        List<TextField> fields = Stream.generate(TextField::new).limit(size).toList();
        Div page = new Div();
        fields.forEach(page::add);
        ui.add(page);
        return fields;
    }

    private static Binder<String[]> binder(List<TextField> fields) {
        Binder<String[]> binder = new Binder<>();
        binder.setChangeDetectionEnabled(true);
        for (int i = 0; i < fields.size(); i++) {
            int id = i;
            binder.forField(fields.get(id))
                    .asRequired("Required")
                    .withValidator(text -> text.length() <= 20, TOO_LONG)
                    .bind(texts -> texts[id], (texts, text) -> texts[id] = text);
        }
        binder.readBean(Collections.nCopies(fields.size(), LOADED).toArray(String[]::new));
        return binder;
    }
}
