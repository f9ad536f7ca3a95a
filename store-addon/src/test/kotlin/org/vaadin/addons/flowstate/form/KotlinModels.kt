package org.vaadin.addons.flowstate.form

import com.vaadin.flow.component.textfield.TextField
import java.io.Serializable
import org.vaadin.addons.flowstate.state.ListState
import org.vaadin.addons.flowstate.state.State

data class Stop(val id: Long?, val town: String) : Serializable

data class Trip(val from: String, val to: String, val isBooked: Boolean, val stops: List<Stop>) : Serializable {
    init {
        require(from != to) { "Go somewhere" }
    }

    val label = "$from-$to"
}

class Traveller(var name: String, var eMail: String) : Serializable

/** Each way in which Kotlin code names a property. */
object Trips {
    @JvmField
    val rules: Rules<Trip> = Rules.of { r -> r.at(Trip::to).required("Where to") }

    @JvmStatic
    fun to(trip: State<Trip>): State<String> = trip.at(Trip::to)

    @JvmStatic
    fun booked(trip: State<Trip>): State<Boolean> = trip.at(Trip::isBooked)

    @JvmStatic
    fun stops(trip: State<Trip>): ListState<Stop> = trip.list(Trip::stops, Stop::id)

    @JvmStatic
    fun town(stop: State<Stop>): State<String> = stop.at(Stop::town)

    @JvmStatic
    fun mail(traveller: State<Traveller>): State<String> = traveller.at(Traveller::eMail)

    @JvmStatic
    fun byValue(trip: State<Trip>): List<State<String>> = listOf(Trip::from, Trip::to).map { trip.at(it) }

    @JvmStatic
    fun byLambda(trip: State<Trip>): State<String> = trip.at { it.from + it.to }
}
