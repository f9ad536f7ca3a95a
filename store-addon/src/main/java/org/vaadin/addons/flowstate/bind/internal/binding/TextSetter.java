package org.vaadin.addons.flowstate.bind.internal.binding;

import com.vaadin.flow.component.HasText;
import com.vaadin.flow.dom.Element;
import com.vaadin.flow.function.SerializableConsumer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Sets a component's text. {@code setText} takes the text node out and puts it back, which makes three changes to collect
 * and send. Where that is all it does, this changes the node's text alone.
 */
public final class TextSetter implements SerializableConsumer<@Nullable String> {
    private static final ClassValue<Boolean> PLAIN = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return Arrays.stream(type.getMethods())
                    .allMatch(method ->
                            !method.getName().equals("setText") || method.getDeclaringClass() == HasText.class);
        }
    };

    private final HasText label;

    public TextSetter(HasText label) {
        this.label = label;
    }

    @Override
    public void accept(@Nullable String text) {
        Element element = label.getElement();
        Element only = element.isTextNode() || element.getChildCount() != 1 ? null : element.getChild(0);
        if (only != null && only.isTextNode() && text != null && !text.isEmpty() && PLAIN.get(label.getClass())) {
            only.setText(text);
        } else {
            label.setText(text == null ? "" : text);
        }
    }
}
