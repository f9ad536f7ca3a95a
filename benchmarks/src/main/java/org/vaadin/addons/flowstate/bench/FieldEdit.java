package org.vaadin.addons.flowstate.bench;

import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.textfield.TextField;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** Edits a field chosen at random three times: to a valid text, to an invalid one, and back. Each edit turns on or off what it should. */
public class FieldEdit extends InRequest {
    private static final String INVALID = "x".repeat(21);

    @Param
    public Forms side;

    @Param("5000")
    public int size;

    private final Button save = new Button();
    private List<TextField> fields = List.of();

    @Override
    void open() {
        fields = Forms.attachFields(visitor.ui, size);
        side.bind(fields, save);
        visitor.ui.add(save);
        // An error shows only once the user has left its field.
        fields.forEach(field ->
                ComponentUtil.fireEvent(field, new com.vaadin.flow.component.BlurNotifier.BlurEvent<>(field, true)));
    }

    @Benchmark
    @org.openjdk.jmh.annotations.OperationsPerInvocation(3)
    public void edit() {
        TextField field = fields.get(random.nextInt(size));
        type(field, "edited");
        Check.that(save.isEnabled() && !field.isInvalid(), "a valid edit enables Save");
        type(field, INVALID);
        Check.that(!save.isEnabled() && field.isInvalid(), "an invalid edit shows, and disables Save");
        type(field, Forms.LOADED);
        Check.that(!save.isEnabled() && !field.isInvalid(), "Save stays off once the edit is taken back");
    }

    private void type(TextField field, String text) {
        field.setValue(text);
        visitor.respond();
    }

    @Override
    void check() {
        Check.that(
                fields.stream().allMatch(field -> field.getValue().equals(Forms.LOADED)), "all fields are as loaded");
    }
}
