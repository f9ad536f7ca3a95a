package org.vaadin.addons.flowstate.bind.internal.binding;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Composite;
import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.Html;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.avatar.AvatarGroup;
import com.vaadin.flow.component.contextmenu.ContextMenuBase;
import com.vaadin.flow.component.customfield.CustomField;
import com.vaadin.flow.component.menubar.MenuBar;
import com.vaadin.flow.component.messages.MessageList;
import com.vaadin.flow.component.sidenav.SideNavItem;
import com.vaadin.flow.component.splitlayout.SplitLayout;
import com.vaadin.flow.component.tabs.Tab;
import com.vaadin.flow.component.tabs.TabSheet;
import com.vaadin.flow.component.tabs.Tabs;
import com.vaadin.flow.component.treegrid.TreeGrid;
import com.vaadin.flow.component.virtuallist.VirtualList;
import com.vaadin.flow.data.provider.HasListDataView;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.ListState;

/** Which components can take rows as plain children. The others keep their own record of what they show. */
final class Parents {
    private Parents() {}

    static void requirePlain(Component parent, ListState<?> list) {
        String remedy = remedy(parent);
        if (remedy != null) {
            throw new IllegalArgumentException("Cannot show " + list + " as the children of this "
                    + parent.getClass().getSimpleName() + ", which manages its own. " + remedy);
        }
    }

    private static @Nullable String remedy(Component parent) {
        if (parent instanceof Composite<?> composite) {
            return remedy(composite.getContent());
        }
        if (parent instanceof TreeGrid) {
            return "Use Bind.tree.";
        }
        if (parent instanceof HasListDataView || parent instanceof VirtualList) {
            return "Use Bind.items.";
        }
        if (isOneOf(
                parent, TabSheet.class, MenuBar.class, ContextMenuBase.class, AvatarGroup.class, MessageList.class)) {

            return "Set its items in Signal.effect(component, ...), from list.get().";
        }
        if (isOneOf(parent, Text.class, Html.class, SplitLayout.class)
                || (parent instanceof HasValue && !(parent instanceof CustomField))) {
            return "Bind the list to a Div or a layout, and place that.";
        }
        return null;
    }

    /** Puts a row where its parent shows children. */
    static void fit(Component parent, Component row) {
        if (parent instanceof SideNavItem && row instanceof SideNavItem) {
            row.getElement().setAttribute("slot", "children");
        }
    }

    /** Changes the rows. Tabs know their selection by its index, so it is put back on its tab. */
    static void change(Component parent, Runnable rows) {
        if (!(parent instanceof Tabs tabs)) {
            rows.run();
            return;
        }
        int index = tabs.getSelectedIndex();
        Tab selected = index >= 0 && index < tabs.getTabCount() ? tabs.getTabAt(index) : null;
        rows.run();
        if (selected != null && tabs.getElement().equals(selected.getElement().getParent())) {
            tabs.setSelectedTab(selected);
        } else if (tabs.isAutoselect() && tabs.getTabCount() > 0) {
            // By way of none, since the same index would not count as a change.
            tabs.setSelectedIndex(-1);
            tabs.setSelectedIndex(Math.clamp(index, 0, tabs.getTabCount() - 1));
        } else {
            tabs.setSelectedIndex(-1);
        }
    }

    private static boolean isOneOf(Component parent, Class<?>... types) {
        return Stream.of(types).anyMatch(type -> type.isInstance(parent));
    }
}
