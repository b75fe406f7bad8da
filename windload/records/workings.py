"""The hand calculations behind a record's, a climate's and an extreme-value fit's main numbers."""

from __future__ import annotations

import math

from windload.core.sources import equation
from windload.core.steps import Step
from windload.core.text import Text, as_value
from windload.core.units import PERCENT, SPEED, Quantity
from windload.records.climate import LEAST_FOR_INTENSITY, Channel
from windload.records.distributions import PLOTTING
from windload.records.extremes import Extremes, ReturnValue
from windload.records.moments import BlockStatistics
from windload.records.pairs import Pair
from windload.records.profile import ProfileFit
from windload.records.turbulence import MeasuredTurbulence
from windload.wind.scales import LENGTH_PER_WAVELENGTH


def method_title(extremes: Extremes) -> Text:
    if extremes.method == "pot":
        is_pareto = extremes.fit.shape is not None
        return Text("storm peaks with a Pareto tail") if is_pareto else Text("storm peaks with an exponential tail")
    return {
        "gumbel-mle": Text("Gumbel's law by maximum likelihood"),
        "gev-mle": Text("the GEV law by maximum likelihood"),
        "gumbel-lsq": Text("Gumbel's law by least squares"),
        "gringorten": Text("Gumbel's law by least squares on Gringorten's positions"),
        "moments": Text("Gumbel's law by moments"),
    }[extremes.method]


def _found(title: Text, symbol: str, result: Quantity | float, method: Text) -> Step:
    return Step(title, symbol, result if isinstance(result, float) else as_value(result), method=method)


def fit_steps(extremes: Extremes) -> list[Step]:
    fit = extremes.fit
    count = extremes.count
    location = as_value(fit.location)
    scale = as_value(fit.scale)
    mean = _found(Text("Mean of the maxima"), "m", extremes.mean, Text("over the {count} in the table", count=count))
    if extremes.method == "moments":
        std = _found(Text("Their standard deviation"), "s", extremes.std, Text("with divisor n − 1"))
        return [
            mean,
            std,
            Step(Text("Scale"), "a", scale, "sqrt(6)*s/pi", {"s": std.result}),
            Step(Text("Location"), "mu", location, "m - 0.5772*a", {"m": mean.result, "a": scale}),
        ]
    method = Text("maximum likelihood, by Newton's method, converged to 1e-12")
    if extremes.method in PLOTTING:
        less, more = PLOTTING[extremes.method]
        method = Text(
            "least squares of speed on −ln(−ln p), with p = (i − {less}) / (n + {more})", less=less, more=more
        )
    shape = [] if fit.shape is None else [_found(Text("Shape; above zero the tail is heavy"), "xi", fit.shape, method)]
    if fit.rate is None:
        return [_found(Text("Location"), "mu", location, method), _found(Text("Scale"), "a", scale, method), *shape]
    chosen = Text("as given") if extremes.options.threshold is not None else Text("chosen by the number of storms")
    steps = [
        _found(Text("Threshold"), "mu", location, chosen),
        Step(
            Text("Storms a year, with $Y$ the years observed"),
            "nu",
            fit.rate,
            "n/Y",
            {"n": float(count), "Y": extremes.years},
        ),
    ]
    if shape:
        return [*steps, _found(Text("Scale"), "a", scale, method), *shape]
    return [*steps, mean, Step(Text("Scale"), "a", scale, "m - mu", {"m": mean.result, "mu": location}, digits=6)]


def return_steps(extremes: Extremes, value: ReturnValue) -> list[Step]:
    fit = extremes.fit
    period = value.return_period
    options = extremes.options
    title = Text("Reduced variate for {period} years", period=period)
    if fit.rate is None:
        variate = Step(title, "y", -math.log(-math.log1p(-1 / period)), "-ln(-ln(1 - 1/T))", {"T": period}, digits=6)
    else:
        variate = Step(title, "y", math.log(fit.rate * period), "ln(nu*T)", {"nu": fit.rate, "T": period}, digits=6)
    inputs = {"mu": as_value(fit.location), "a": as_value(fit.scale), "y": variate.result}
    formula = "mu + a*(exp(xi*y) - 1)/xi" if fit.shape else "mu + a*y"
    inputs |= {"xi": fit.shape} if fit.shape else {}
    fields = {"count": options.bootstrap, "seed": options.seed}
    method = (
        Text(
            "quantile of the error over the fitted scale, in {count} samples drawn from the fit (seed {seed})", **fields
        )
        if fit.shape is None
        else Text(
            "the wider of two quantiles, of the refitted value and of its studentised error, "
            "in {count} samples drawn from the fit (seed {seed})",
            **fields,
        )
    )
    share = PERCENT(extremes.confidence)
    return [
        variate,
        Step(Text("Speed for {period} years", period=period), "U_T", as_value(value.speed), formula, inputs),
        _found(Text("Lower end of its {share} interval", share=share), "U_low", value.lower, method),
        _found(Text("Upper end of its {share} interval", share=share), "U_high", value.upper, method),
    ]


def block_steps(block: BlockStatistics) -> list[Step]:
    speed, mean, sigma = (as_value(one) for one in (block.vector_speed, block.mean_speed, block.sigma_u))
    over = Text("over {count} samples", count=block.samples)
    steps = [
        _found(Text("Mean of the horizontal speed"), "V", mean, over),
        _found(Text("Mean of the along-wind component"), "U", speed, over),
        _found(Text("Its standard deviation"), "sigma_u", sigma, over),
    ]
    if block.gust_speed is not None and block.gust_factor is not None:
        gust = _found(Text("Gust"), "V_g", block.gust_speed, Text("largest running mean of the speed over 3 s"))
        inputs = {"V_g": gust.result, "V": mean}
        steps += [
            gust,
            Step(Text("Gust factor"), "G", block.gust_factor, "V_g/V", inputs, equation("kiyomiya1984", "(4)")),
        ]
    if block.intensity_u is not None and block.drag_coefficient is not None:
        inputs = {"sigma_u": sigma, "U": speed}
        source = equation("kiyomiya1984", "(11)")
        steps += [
            Step(Text("Turbulence intensity"), "I_u", block.intensity_u, "sigma_u/U", inputs),
            Step(Text("Surface drag coefficient"), "K", block.drag_coefficient, "sigma_u**2/(6*U**2)", inputs, source),
        ]
    if block.friction_velocity is not None:
        method = Text("fourth root of the summed squares of the covariances of u and v with w")
        steps.append(_found(Text("Friction velocity"), "u_star", block.friction_velocity, method))
    return steps


def turbulence_steps(turbulence: MeasuredTurbulence) -> list[Step]:
    over = Text("over the strongest blocks, {count} in all", count=len(turbulence.blocks))
    speed = _found(Text("Mean along-wind speed"), "U_s", turbulence.speed, over)
    sigma = _found(Text("Root of the mean variance"), "sigma_s", turbulence.u.sigma, over)
    inputs = {"sigma_s": sigma.result, "U_s": speed.result}
    return [speed, sigma, Step(Text("Turbulence intensity"), "I_s", turbulence.u.intensity, "sigma_s/U_s", inputs)]


def length_step(length: Quantity) -> Step:
    method = Text("likeliest for the Welch spectrum at the measured variance, by a grid search to 1e-6")
    return _found(Text("Length of the von Kármán spectrum"), "L_K", length, method)


def eddy_steps(turbulence: MeasuredTurbulence) -> list[Step]:
    u = turbulence.u
    rules = (
        (
            Text("Eddy size, with $T_i$ the integral of the autocorrelation to its first zero"),
            "L_i",
            u.integral_length,
            "U_s*T_i",
            "T_i",
            u.integral_time,
        ),
        (
            Text("By Panofsky's rule, with $tau$ the lag at which the autocorrelation is 0.6"),
            "L_P",
            u.panofsky_length,
            "2*tau*U_s",
            "tau",
            u.panofsky_time,
        ),
        (
            Text("From the peak of $f*S$"),
            "L_f",
            u.peak_length,
            f"{LENGTH_PER_WAVELENGTH['u']}*U_s/f_p",
            "f_p",
            u.peak_frequency,
        ),
    )
    source = equation("kiyomiya1984", "(19), (24)–(26)")
    return [
        Step(
            title, symbol, as_value(length), formula, {"U_s": as_value(turbulence.speed), name: as_value(given)}, source
        )
        for title, symbol, length, formula, name, given in rules
        if length is not None
    ]


def profile_step(profile: ProfileFit) -> Step:
    method = Text("least squares of ln(mean speed) on ln(height), for {names}", names=list(profile.names[:8]))
    return _found(Text("Exponent of the power law"), "alpha", profile.exponent, method)


def kondo_steps(pair: Pair, profile: ProfileFit) -> list[Step]:
    if pair.decay_time is None or pair.kondo_coefficient is None:
        return []
    title = Text("Decay time of the squared coherence, {first} to {second}", first=pair.first, second=pair.second)
    method = Text("least squares, allowing for the bias of {count} segments; grid search to 1e-6", count=pair.segments)
    time = _found(title, "T_c", pair.decay_time, method)
    inputs = {
        "T_c": time.result,
        "U_10": as_value(profile.speed_10m),
        "z": as_value(pair.height),
        "l": as_value(pair.separation),
    }
    formula = "T_c*U_10/(z*(l/z)**1.26)"
    return [
        time,
        Step(Text("Kondo's coefficient"), "c", pair.kondo_coefficient, formula, inputs, equation("kondo1972", "(9)")),
    ]


def channel_steps(channel: Channel) -> list[Step]:
    over = Text("over {count} valid rows, unweighted", count=channel.valid)
    steps = [_found(Text("Mean speed"), "U_m", channel.mean, over)] if channel.mean is not None else []
    if channel.weibull:
        method = Text("maximum likelihood on the speeds above zero, by Newton's method to 1e-12")
        steps += [
            _found(Text("Weibull scale"), "A", channel.weibull.scale, method),
            _found(Text("Weibull shape"), "k", channel.weibull.shape, method),
        ]
    for title, symbol, ratio in (
        (Text("Turbulence intensity"), "I", channel.intensity),
        (Text("Gust factor"), "G", channel.gust_factor),
    ):
        if ratio and ratio.mean is not None:
            method = Text(
                "mean of {column} over the speed, where that is {least} or more",
                column=ratio.column,
                least=SPEED(LEAST_FOR_INTENSITY),
            )
            steps.append(_found(title, symbol, ratio.mean, method))
    return steps
