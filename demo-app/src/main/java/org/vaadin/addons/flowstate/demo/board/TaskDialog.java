package org.vaadin.addons.flowstate.demo.board;

import com.vaadin.flow.component.Key;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.IntegerField;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.form.Rules;
import org.vaadin.addons.flowstate.state.State;

/** Edits a draft of a task. Saving writes only what was changed here, so a tick by someone else meanwhile is kept. */
class TaskDialog extends Dialog {

    private static final Rules<Task> RULES = Rules.of(r -> {
        r.at(Task::title)
                .required("Give the task a title")
                .check(title -> title.length() <= Task.LONGEST_TITLE, "At most " + Task.LONGEST_TITLE + " characters");
        r.at(Task::estimate)
                .check(hours -> hours >= 1 && hours <= 999, "From 1 to 999 hours")
                .warn(hours -> hours <= 16, "Consider splitting this task");
    });

    TaskDialog(State<Task> task) {
        Form<Task> form = Form.draft(task, RULES);
        TextField title = new TextField("Title");
        IntegerField estimate = new IntegerField("Estimate in hours");
        form.bind(title, form.state().at(Task::title));
        form.bind(estimate, form.state().<@Nullable Integer>at(Task::estimate));
        form.onSubmitted(saved -> close());

        Button save = new Button("Save", click -> form.submit());
        save.addThemeVariants(ButtonVariant.PRIMARY);
        title.setValueChangeMode(ValueChangeMode.EAGER);
        estimate.setValueChangeMode(ValueChangeMode.EAGER);
        title.addKeyPressListener(Key.ENTER, enter -> form.submit());
        estimate.addKeyPressListener(Key.ENTER, enter -> form.submit());

        Div fields = new Div(title, estimate, form.summary());
        fields.addClassName("stack");
        setHeaderTitle("Edit task");
        setWidth("26rem");
        add(fields);
        getFooter().add(new Button("Cancel", click -> close()), save);
        title.focus();
    }
}
