package org.vaadin.addons.flowstate.demo;

import com.vaadin.flow.component.applayout.AppLayout;
import com.vaadin.flow.component.applayout.DrawerToggle;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Header;
import com.vaadin.flow.component.html.Image;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.icon.Icon;
import com.vaadin.flow.component.sidenav.SideNav;
import com.vaadin.flow.component.sidenav.SideNavItem;
import com.vaadin.flow.router.Layout;
import com.vaadin.flow.server.menu.MenuConfiguration;
import com.vaadin.flow.server.menu.MenuEntry;

/** Surrounds every page. A view joins the navigation by carrying {@code @Menu}. */
@Layout
public class MainLayout extends AppLayout {

    public MainLayout() {
        addToNavbar(header());
        addToDrawer(drawer());
    }

    private static Header header() {
        DrawerToggle toggle = new DrawerToggle();
        toggle.addThemeVariants(ButtonVariant.TERTIARY);
        toggle.setAriaLabel("Menu");
        Span name = new Span("Flowstate");
        name.addClassName("shell-name");
        Span tagline = new Span("State management for Vaadin Flow");
        tagline.addClassNames("shell-tagline", "muted");

        Header header = new Header(toggle, new Image("icons/flowstate.svg", ""), name, tagline, new ThemePicker());
        header.addClassName("shell-header");
        return header;
    }

    private static Div drawer() {
        SideNav nav = new SideNav();
        MenuConfiguration.getMenuEntries().forEach(entry -> nav.addItem(item(entry)));
        Span tip = new Span("Open a second browser beside this one to see what is shared and what is yours.");
        tip.addClassNames("shell-tip", "muted");

        Div drawer = new Div(nav, tip);
        drawer.addClassName("shell-drawer");
        return drawer;
    }

    private static SideNavItem item(MenuEntry entry) {
        SideNavItem item = new SideNavItem(entry.title(), entry.path());
        if (entry.icon() != null && !entry.icon().isEmpty()) {
            item.setPrefixComponent(new Icon(entry.icon()));
        }
        return item;
    }
}
