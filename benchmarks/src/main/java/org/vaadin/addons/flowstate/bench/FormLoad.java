package org.vaadin.addons.flowstate.bench;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.textfield.TextField;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Binds and loads a form whose fields are already on the page, so that making them is in neither side's time. */
public class FormLoad extends InRequest {
    @Param
    public Forms side;

    @Param("5000")
    public int size;

    private Button save = new Button();
    private List<TextField> fields = List.of();

    @Override
    void open() {}

    @Setup(Level.Invocation)
    public void newFields() {
        visitor.ui.removeAll();
        fields = Forms.attachFields(visitor.ui, size);
        save = new Button();
        visitor.ui.add(save);
        visitor.respond();
    }

    @Benchmark
    public void bind() {
        side.bind(fields, save);
        visitor.respond();
    }

    @Override
    void check() {
        Check.that(
                fields.stream()
                        .allMatch(field -> field.getValue().equals(Forms.LOADED) && field.isRequiredIndicatorVisible()),
                "all fields are loaded and marked as required");
        Check.that(!save.isEnabled(), "Save starts disabled");
        fields.getLast().setValue("edited");
        Check.that(save.isEnabled(), "an edit enables Save");
    }
}
