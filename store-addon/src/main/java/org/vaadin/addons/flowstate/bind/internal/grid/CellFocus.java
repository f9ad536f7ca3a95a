package org.vaadin.addons.flowstate.bind.internal.grid;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.combobox.ComboBoxBase;
import com.vaadin.flow.component.datepicker.DatePicker;
import com.vaadin.flow.component.timepicker.TimePicker;
import com.vaadin.flow.data.value.HasValueChangeMode;
import com.vaadin.flow.dom.DomEvent;
import com.vaadin.flow.dom.DomEventListener;
import com.vaadin.flow.dom.Element;
import com.vaadin.flow.shared.Registration;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.bind.internal.field.FieldSync;

/** Knows which field in a Grid's cells has the focus. The browser reports it only for cells that have inputs. */
public final class CellFocus implements DomEventListener, Registration {
    // Vaadin looks for a plain event.target only among the Grid's own children.
    private static final String TARGET = "event.target.closest('*')";
    private static final String IN_A_CELL_WITH_INPUTS =
            "event.target.closest('vaadin-grid-cell-content')?.querySelector('input, textarea, vaadin-select') != null";
    private static final String MARK = "flowstateRows";

    private final FocusListener listener;
    private final Element grid;
    private final Registration listening;
    private @Nullable Component field;

    /** Told when the focus enters or leaves a field. */
    public interface FocusListener extends Serializable {
        void focusMoved();
    }

    public CellFocus(FocusListener listener, Element grid) {
        this.listener = listener;
        this.grid = grid;
        grid.setProperty(MARK, true);
        listening = Registration.combine(
                grid.addEventListener("focusin", this)
                        .setFilter(IN_A_CELL_WITH_INPUTS)
                        .addEventDataElement(TARGET),
                // From typing.js, since a row that only moves causes a focusout too.
                grid.addEventListener("flowstate-left", this));
    }

    @Override
    public void handleEvent(DomEvent event) {
        field = event.getType().equals("focusin")
                ? fieldAround(event.getEventDataElement(TARGET).orElse(null))
                : null;
        listener.focusMoved();
    }

    // A field that takes no text and follows no link has nothing to lose, and would only stay behind its row.
    private @Nullable Component fieldAround(@Nullable Element element) {
        if (element == null || element.equals(grid)) {
            return null;
        }
        Component component = element.getComponent().orElse(null);
        boolean takesText = component instanceof HasValueChangeMode
                || component instanceof ComboBoxBase
                || component instanceof DatePicker
                || component instanceof TimePicker;
        return component != null && (takesText || FieldSync.isBound(component))
                ? component
                : fieldAround(element.getParent());
    }

    public boolean isIn(Component cell) {
        Element at = field == null ? null : field.getElement();
        while (at != null && !at.equals(cell.getElement())) {
            at = at.getParent();
        }
        return at != null;
    }

    @Override
    public void remove() {
        listening.remove();
        grid.removeProperty(MARK);
    }
}
