package org.vaadin.addons.flowstate.demo.sharedform;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.datepicker.DatePicker;
import com.vaadin.flow.component.dependency.StyleSheet;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.IntegerField;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import com.vaadin.flow.router.Menu;
import com.vaadin.flow.router.Route;
import java.util.Locale;
import org.vaadin.addons.flowstate.demo.DemoPage;
import org.vaadin.addons.flowstate.demo.Guests;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.presence.Presence;
import org.vaadin.addons.flowstate.state.State;

@Route("shared-form")
@Menu(title = "Shared form", icon = "vaadin:users", order = 4)
@StyleSheet("styles/shared-form.css")
public class SharedFormView extends DemoPage {

    public SharedFormView() {
        super(
                "Shared form",
                "Open this page in a second browser. For a conflict, change the title on both cards and save.");
        State<Meetup> meetup = Meetup.STORE.use();
        Form<Meetup> live = Form.live(this, meetup, Meetup.RULES);
        Form<Meetup> draft = Form.draft(meetup, Meetup.RULES);
        draft.confirmLeaving(this);

        Presence here = Presence.join(this, "meetup", Guests.current());
        here.highlight(live);
        here.highlight(draft);

        Div liveCard =
                card("Live", "Everyone sees each key. An error shows only to those who have been at its field.", live);
        Div draftCard = card("Draft", "Yours until you save. Saving writes only the fields that you changed.", draft);
        draftCard.add(draft.summary(), actions(draft));

        Div columns = new Div(liveCard, draftCard);
        columns.addClassName("columns");
        add(here.avatars(), columns);
    }

    private static Div card(String heading, String explanation, Form<Meetup> form) {
        TextField title = new TextField("Title");
        TextField venue = new TextField("Venue");
        DatePicker day = new DatePicker("Day");
        IntegerField seats = new IntegerField("Seats");
        title.setValueChangeMode(ValueChangeMode.EAGER);
        venue.setValueChangeMode(ValueChangeMode.EAGER);
        seats.setValueChangeMode(ValueChangeMode.EAGER);

        State<Meetup> meetup = form.state();
        form.bind(title, meetup.at(Meetup::title));
        form.bind(venue, meetup.at(Meetup::venue));
        form.bind(day, meetup.at(Meetup::day));
        form.bind(seats, meetup.at(Meetup::seats));

        Span note = new Span(explanation);
        note.addClassName("muted");
        Div card = new Div(new H2(heading), note, title, venue, day, seats);
        card.addClassNames("shared-form", "card", "stack");
        card.setId(heading.toLowerCase(Locale.ROOT));
        return card;
    }

    private static Div actions(Form<Meetup> draft) {
        Button save = new Button("Save", click -> draft.submit());
        save.addThemeVariants(ButtonVariant.PRIMARY);
        Button reload = new Button("Discard and reload", click -> draft.reset());
        Span unsaved = new Span("Unsaved");
        unsaved.addClassNames("badge", "warning");
        unsaved.bindVisible(draft.modified());

        Div actions = new Div(save, reload, unsaved);
        actions.addClassName("row");
        return actions;
    }
}
