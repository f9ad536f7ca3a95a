package org.vaadin.addons.flowstate.form;

import com.vaadin.flow.component.AttachEvent;
import com.vaadin.flow.component.DetachEvent;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.ListItem;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.UnorderedList;
import com.vaadin.flow.dom.Style;
import com.vaadin.flow.function.SerializableConsumer;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.form.internal.field.BoundFields;
import org.vaadin.addons.flowstate.form.internal.rules.Finding;
import org.vaadin.addons.flowstate.form.internal.rules.Text;
import org.vaadin.addons.flowstate.form.internal.submit.SaveFailures;
import org.vaadin.addons.flowstate.internal.vaadin.PageTree;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Path;

/** Lists what keeps a form from being saved, each entry leading to its field. */
final class Summary extends Div implements SerializableConsumer<Summary.Content> {
    private static final int MOST_ENTRIES = 20;

    record Content(
            List<Problem> errors,
            int more,
            @Nullable String failure,
            List<Path> conflicts,
            String keepMine,
            String takeTheirs)
            implements Serializable {}

    private final Form<?> form;
    private final BoundFields fields;

    Summary(Form<?> form, BoundFields fields) {
        this.form = form;
        this.fields = fields;
        addClassName("flowstate-summary");

        getElement().setAttribute("role", "alert");
        Live<Content> content = Live.computed(this::content);
        accept(content.peek());
        content.subscribe(this, this);
    }

    @Override
    protected void onAttach(AttachEvent event) {
        fields.summaries++;
    }

    @Override
    protected void onDetach(DetachEvent event) {
        fields.summaries--;
    }

    private Content content() {
        Throwable failure = form.failure().get();
        Map<Path, Finding> errors = fields.shownErrors(Path.root());
        int listed = Math.min(errors.size(), MOST_ENTRIES);
        return new Content(
                errors.entrySet().stream()
                        .limit(listed)
                        .map(error -> new Problem(error.getKey(), error.getValue()))
                        .toList(),
                errors.size() - listed,
                failure == null ? null : SaveFailures.text(failure).read(),
                form.conflicts().get(),
                Text.Own.KEEP_MINE.read(),
                Text.Own.TAKE_THEIRS.read());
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
            content.errors.forEach(error -> list.add(item(error, content.conflicts.contains(error.path()))));
            if (content.more > 0) {
                list.add(new ListItem("+" + content.more));
            }
            add(list);
        }
        if (!content.conflicts.isEmpty()) {
            Div choice = new Div(
                    new Button(content.keepMine, click -> form.keepMine()),
                    new Button(content.takeTheirs, click -> form.takeTheirs()));
            choice.getStyle()
                    .setMarginTop("0.5em")
                    .setDisplay(Style.Display.FLEX)
                    .setFlexWrap(Style.FlexWrap.WRAP)
                    .set("gap", "0.5em");
            add(choice);
        }
        setVisible(getComponentCount() > 0);
    }

    private ListItem item(Problem error, boolean conflict) {
        Button entry = new Button(error.message(), click -> fields.focusFirst(List.of(error.path())));
        entry.addThemeVariants(ButtonVariant.TERTIARY, ButtonVariant.ERROR);
        entry.getStyle().setPadding("0.25em 0").set("text-align", "start").set("text-decoration", "underline");
        ListItem item = new ListItem(entry);
        // By then the fields have heard of the same change, and are known by their errors.
        PageTree.beforeResponse(entry, () -> {
            fields.labelOf(error.path()).ifPresent(label -> entry.setText(label + ": " + error.message()));
            if (conflict) {
                fields.baselineOf(error.path())
                        .ifPresent(theirs -> item.add(new Div(Text.Own.THEIRS.read() + ": " + theirs)));
            }
        });
        return item;
    }
}
