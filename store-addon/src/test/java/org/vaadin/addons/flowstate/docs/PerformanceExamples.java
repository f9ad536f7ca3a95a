package org.vaadin.addons.flowstate.docs;

import com.vaadin.flow.component.html.Span;
import org.vaadin.addons.flowstate.state.State;

/** The code in docs/performance.md. */
class PerformanceExamples {
    void withoutAnEffect(Span span, State<String> text) {
        span.setText(text.peek());
        text.subscribe(span, span::setText);
    }
}
