package org.vaadin.addons.flowstate.browser;

import com.microsoft.playwright.Page;

/** The window sizes that every page must suit. */
public enum Screen {
    DESKTOP(1280, 800),
    PHONE(375, 740);

    final int width;
    final int height;

    Screen(int width, int height) {
        this.width = width;
        this.height = height;
    }

    /** Resizes the page's window, and waits for the layout to follow. */
    public void show(Page page) {
        page.setViewportSize(width, height);
        Pages.settle(page);
    }
}
