using PPYield
using Serialization
using Test

function sent(value)
    stream = IOBuffer()
    serialize(stream, value)
    return deserialize(seekstart(stream))
end

function fill_all!(out, grid, m, Ep, E)
    spectrum!(out, m, GAMMA, Ep, E)
    spectrum!(out, m, GAMMA, 1e4, E)
    spectrum!(out, m, GAMMA, Ep, 3.0)
    distribution!(out, m, GAMMA, Ep, E, E)
    collision_spectrum!(out, m, GAMMA, 1e4, 10.0, 1.0, E)
    spectrum_grid!(grid, m, GAMMA, Ep, E)
    emissivity!(view(grid, :, 2), m, GAMMA, Ep, E, E)
    return nothing
end
bytes_allocated(out, grid, m, Ep, E) = @allocated fill_all!(out, grid, m, Ep, E)

@testset "PPYield" begin
    m = Model("koers2006")

    @testset "values and broadcasting" begin
        @test spectrum(m, PI_PLUS, 1e3, 3) ≈ 0.2260900783 rtol = 1e-3  # the paper's formula
        E = 1:2:99
        scalars = spectrum.(m, 211, 1e4, E)
        @test spectrum(m, 211, 1e4, E) ≈ scalars rtol = 1e-4
        @test spectrum(m, 211, fill(10^4, 50), view(collect(1.0:100), E)) ≈ scalars rtol = 1e-4
        @test spectrum_grid(m, 211, [1e4, 1e5], E) ≈ spectrum.(m, 211, [1e4 1e5], E) rtol = 1e-4
        @test spectrum(m, 211, Float64[], Float64[]) == Float64[]
        @test particles(m)[1:2] == [PI_PLUS, PI_MINUS]
        @test occursin("dN/dE", string(@doc spectrum))
        @test repr(m) == "Model(\"koers2006\")"
    end

    @testset "vectors with numbers, and in place" begin
        Ep, E = [1e3, 1e4, 1e5], [1.0, 2.0, 3.0]
        @test spectrum(m, 211, Ep, 3) ≈ spectrum.(m, 211, Ep, 3) rtol = 1e-4
        @test distribution(m, 211, Ep, 3, 1) ≈ distribution.(m, 211, Ep, 3, 1) rtol = 1e-4
        @test distribution(m, 211, 1e4, E, E ./ 2) ≈ distribution.(m, 211, 1e4, E, E ./ 2) rtol = 1e-4
        out, grid = zeros(3), zeros(3, 3)
        bytes_allocated(out, grid, m, Ep, E)  # compiles
        @test bytes_allocated(out, grid, m, Ep, E) == 0
        @test out == collision_spectrum(m, GAMMA, 1e4, 10, 1, E)
        @test grid[:, 2] == emissivity(m, GAMMA, Ep, E, E)
        @test_throws DimensionMismatch spectrum!(zeros(2), m, 211, 1e4, E)
        @test_throws ArgumentError emissivity!(view(E, 1:2), m, GAMMA, Ep, Ep, view(E, 2:3))
    end

    @testset "copies outlive the original" begin
        expected = spectrum(m, 211, 1e4, 3)
        path = normpath(@__DIR__, "../../../koers2006.ppy")
        for source in ("koers2006", path, read(path)), duplicate in (deepcopy, sent)
            original = Model(source)
            twin = duplicate([original])[1]
            close(original)
            GC.gc()
            @test spectrum(twin, 211, 1e4, 3) == expected
            @test !isopen(duplicate(original))
        end
    end

    @testset "closing runs no collection" begin
        models = [Model("koers2006") for _ in 1:16]
        foreach(close, models[1:1])  # compiles
        before = Base.gc_num().pause
        foreach(close, models)
        @test Base.gc_num().pause == before
    end

    @testset "misuse" begin
        @test_throws PPYieldError spectrum(m, 211, 10, 1)
        @test_throws PPYieldError Model("nonesuch")
        @test_throws PPYieldError Model(UInt8[1, 2, 3])
        @test_throws ArgumentError Model("koers2006\0")
        @test_throws DimensionMismatch spectrum(m, 211, [1e4, 1e4], [1.0])
        @test_throws DimensionMismatch collision_density(m, 211, [0, 1e4], zeros(3), ones(3))
        @test_throws InexactError spectrum(m, 2^32 + 211, 1e4, 1)
        closed = Model(identity, "koers2006")
        close(closed)
        @test_throws PPYieldError spectrum(closed, 211, 1e4, 1)
    end

    @testset "closing while another thread looks up" begin
        shared = Model("koers2006")
        E = fill(10.0, 10^5)
        expected = spectrum(m, GAMMA, 1e4, E)
        worker = Threads.@spawn try
            while spectrum(shared, GAMMA, 1e4, E) == expected
                yield()
            end
        catch error
            error
        end
        sleep(0.3)
        close(shared)
        GC.gc()
        @test fetch(worker) isa PPYieldError
    end
end

@testset "a serialised name does not open other tables" begin
    tables = joinpath(dirname(pathof(PPYield)), "..", "..", "..")
    mktempdir() do folder
        withenv("PPYIELD_DATA_PATH" => folder) do
            cp(joinpath(tables, "koers2006.ppy"), joinpath(folder, "own.ppy"))
            stream = IOBuffer()
            serialize(stream, Model("own"))
            cp(joinpath(tables, "extended.ppy"), joinpath(folder, "own.ppy"); force = true)
            @test_throws PPYieldError deserialize(seekstart(stream))
        end
    end
end
