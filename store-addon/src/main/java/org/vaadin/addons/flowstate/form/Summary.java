package org.vaadin.addons.flowstate.form;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.ListItem;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.UnorderedList;
import com.vaadin.flow.function.SerializableConsumer;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Path;

/** Lists what keeps a form from being saved, each entry leading to its field. */
final class Summary extends Div implements SerializableConsumer<Summary.Content> {
    private static final long serialVersionUID = 1L;
    private static final int MOST_ENTRIES = 20;

    record Content(
            List<Problem> errors,
            int more,
            @Nullable String failure,
            @Nullable String keepMine) implements Serializable {}

    private final Form<?> form;
    private final Fields fields;

    Summary(Form<?> form, Fields fields) {
        this.form = form;
        this.fields = fields;
        addClassName("flowstate-summary");

        getElement().setAttribute("role", "alert");
        Live<Content> content = Live.computed(this::content);
        accept(content.peek());
        content.subscribe(this, this);
    }

    private Content content() {
        List<Problem> errors = fields.shownErrors(Path.root());
        int listed = Math.min(errors.size(), MOST_ENTRIES);
        return new Content(
                List.copyOf(errors.subList(0, listed)),
                errors.size() - listed,
                form.failure().get() == null ? null : Text.Own.FAILED.read(),
                form.conflicts().get().isEmpty() ? null : Text.Own.KEEP_MINE.read());
    }

    @Override
    public void accept(Content content) {
        removeAll();
        if (content.failure != null) {
            add(new Paragraph(content.failure));
        }
        if (!content.errors.isEmpty()) {
            UnorderedList list = new UnorderedList();
            list.getStyle().set("list-style", "none").setMargin("0").setPadding("0");
            content.errors.forEach(error -> list.add(new ListItem(entry(error))));
            if (content.more > 0) {
                list.add(new ListItem("+" + content.more));
            }
            add(list);
        }
        if (content.keepMine != null) {
            Button keep = new Button(content.keepMine, click -> form.keepMine());
            keep.getStyle().setMarginTop("0.5em");
            add(keep);
        }
        setVisible(getComponentCount() > 0);
    }

    private Component entry(Problem error) {
        Button entry = new Button(error.message(), click -> fields.focusFirst(List.of(error.path())));
        entry.addThemeVariants(ButtonVariant.TERTIARY, ButtonVariant.ERROR);
        entry.getStyle().setPadding("0.25em 0").set("text-align", "start").set("text-decoration", "underline");
        // By then the fields have heard of the same change, and are known by their errors.
        entry.getElement()
                .getNode()
                .runWhenAttached(ui -> ui.beforeClientResponse(
                        entry,
                        context -> fields.labelOf(error.path())
                                .ifPresent(label -> entry.setText(label + ": " + error.message()))));
        return entry;
    }
}
