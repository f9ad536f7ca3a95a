package org.vaadin.addons.flowstate.demo;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Composite;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.router.HasDynamicTitle;

/** A page of the demo: a title, a sentence on what to try, the content, and the source of the page's package. */
public abstract class DemoPage extends Composite<Main> implements HasDynamicTitle {

    private final String title;
    private final Div body = new Div();

    protected DemoPage(String title, String whatToTry) {
        this.title = title;
        Div intro = new Div(new H1(title), new Paragraph(whatToTry));
        intro.addClassName("page-intro");
        body.addClassName("stack");
        getContent().addClassName("page");
        getContent().add(intro, body, new SourceSection(getClass()));
    }

    /** Adds content to the page, in a column. */
    protected final void add(Component... components) {
        body.add(components);
    }

    @Override
    public final String getPageTitle() {
        return title + " · Flowstate";
    }
}
