package org.vaadin.addons.flowstate.demo.largeform;

import static com.github.mvysny.kaributesting.v10.LocatorJ._click;
import static com.github.mvysny.kaributesting.v10.LocatorJ._find;
import static com.github.mvysny.kaributesting.v10.LocatorJ._get;
import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeDetails;
import com.vaadin.flow.dom.Element;
import com.vaadin.flow.internal.StateTree;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.demo.DemoTest;

class LargeFormViewTest extends DemoTest {
    private List<CountField> fields;
    private Div summary;
    private Button save;

    @BeforeEach
    void openTheForm() {
        open(LargeFormView.class);
        fields = _find(CountField.class);
        summary = _get(Div.class, spec -> spec.withClasses("large-form-summary"));
        save = _get(summary, Button.class, spec -> spec.withText("Save"));
    }

    private String summaryText() {
        return summary.getElement().getTextRecursively();
    }

    @Test
    void aKeystrokeChangesOnlyItsFieldAndTheSummary() {
        StateTree tree = UI.getCurrent().getInternals().getStateTree();
        tree.collectChanges(change -> {});
        CountField field = fields.get(2500);

        field.setValue("777");

        Set<Component> changed = new HashSet<>();
        tree.collectChanges(change -> {
            var node = change.getNode();
            while (node != null
                    && com.vaadin.flow.dom.ElementUtil.from(node)
                            .flatMap(Element::getComponent)
                            .isEmpty()) {
                node = node.getParent();
            }
            if (node != null) {
                changed.add(Element.get(node).getComponent().orElseThrow());
            }
        });
        assertThat(fields).hasSize(5000);
        assertThat(changed)
                .contains(field, save)
                .allMatch(part ->
                        part.equals(field) || _find(summary, Component.class).contains(part));
        assertThat(summaryText()).contains("1 changed", "0 invalid");
    }

    @Test
    void saveFollowsValidAndModified() {
        assertThat(save.isEnabled()).isFalse();
        fields.getLast().setValue("1000");
        assertThat(save.isEnabled()).isFalse();
        assertThat(summaryText()).contains("1 invalid");

        fields.getLast().setValue("999");
        _click(save);

        assertThat(save.isEnabled()).isFalse();
        assertThat(summaryText()).contains("0 changed", "0 invalid");
    }

    @Test
    void anErrorInTheSummaryOpensItsAisle() {
        fields.getLast().setValue("many");
        assertThat(fields.getLast().isInvalid()).isTrue();

        _click(_get(summary, Button.class, spec -> spec.withText("Aisle 50, bin 100: Not a whole number")));

        assertThat(_find(NativeDetails.class).getLast().isOpen()).isTrue();
    }

    @Test
    void aFieldKeepsNoMoreThanSixCharacters() {
        fields.getFirst().setValue("x".repeat(100_000));

        assertThat(fields.getFirst().getValue()).isEqualTo("xxxxxx");
        assertThat(fields.getFirst().isInvalid()).isTrue();
    }
}
