components:
-   name: source
    type: SkyModel
    spectral:
        type: PionDecaySpectralModel
        protons:
            type: ExpCutoffPowerLawNormSpectralModel
            parameters:
            -   name: index
                value: 2.1
                error: 0.1
            -   name: norm
                value: 3.0
                error: 0.2
            -   name: reference
                value: 1.0
                unit: TeV
            -   name: lambda_
                value: 0.01
                unit: TeV-1
            -   name: alpha
                value: 1.0
        parameters:
        -   name: n_H
            value: 7.0
            unit: cm-3
            error: 0.0
            min: .nan
            max: .nan
            frozen: true
            interp: lin
            scale_method: scale10
            scale_transform: lin
        -   name: distance
            value: 2.0
            unit: kpc
            error: 0.0
            min: .nan
            max: .nan
            frozen: true
            interp: lin
            scale_method: scale10
            scale_transform: lin
        scale: 1e+46 1 / TeV
        particles:
        - 12
        - -12
        - 14
        - -14
        beam: cr
        target: ism
        model: sibyll
        energy_max: 1000000.0 GeV
covariance: gammapy-0.2.0_covariance.dat
metadata:
    creator: Gammapy 2.1
    date: '2026-12-25T02:41:45.195742'
    origin: null
