package org.vaadin.addons.flowstate.demo;

import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.tabs.TabSheet;

/** The collapsible source of a page, one tab for each file. Nothing is read until a visitor opens it. */
final class SourceSection extends Details {

    SourceSection(Class<?> page) {
        super("Source of this page");
        addClassName("source");
        addThemeName("no-padding");
        addOpenedChangeListener(change -> {
            if (change.isOpened() && getContent().findAny().isEmpty()) {
                TabSheet tabs = new TabSheet();
                SourceFile.ofPackage(page).forEach(file -> tabs.add(file.name(), new JavaListing(file.code())));
                add(tabs);
            }
        });
    }
}
