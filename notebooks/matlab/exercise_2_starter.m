% Exercise 2: the current and the input impedance of a centre-fed dipole,
% from Hallen's equation with the exact kernel.
%
% Keep this file in the same folder as check_exercise.m. Replace each [] with
% your own code, one step at a time. Run the whole file after each step. The last
% line saves your work in results.mat and checks it. You can use MATLAB or Octave,
% with no toolbox. To find the cause of a wrong step, give results.mat to the page
% "Check my work" (check-my-answer.html) of the website of the course.

clear

%% The given values
a = 0.00065;    % radius of the wire (m)
h = 0.005;      % half-length of the dipole (m)
f = 1e9;        % frequency (Hz)
N = 9;          % number of segments; N is odd so that the feed is on the centre segment
c = 3e8;        % speed of light (m/s)
eta = 377;      % intrinsic impedance of free space (ohm)
V0 = 1;         % voltage at the feed (V)

%% Step 1. The wavenumber k (rad/m) and the segment length dz (m)
%     k = 2 pi f / c        dz = 2 h / N
k = [];
dz = [];

%% Step 2. The match points z (m), which are the centres of the segments
%     z_m = (m - 0.5) dz - h,   for m = 1, 2, ..., N
% Make z a column vector with N entries.
z = [];

%% Step 3. The first row of the matrix: row = [A_11, A_12, ..., A_1N]
% The observation point stays at z(1). The source point moves along segment n
% (coordinate zp) and around the wire (angle phi):
%     A_1n = 1/(4 pi) * (integral of G over phi, from -pi to pi,
%                        and over zp, from z_n - dz/2 to z_n + dz/2)
% For the exact kernel, the integrand is
%     G = exp(-j k R)/(2 pi R),   where   R = sqrt(4 a^2 sin^2(phi/2) + (z_1 - zp)^2).
% Use a loop over n, and the function integral2. For example,
%     integral2(@(x, y) x.^2./(1 + y), 0, 1, 2, 3)
% integrates x^2/(1 + y) over x from 0 to 1, and over y from 2 to 3. The function
% receives arrays, so write .^ and ./ with the dot. Write the imaginary unit as 1j.
%
% For n = 1, G is infinite at zp = z_1, phi = 0, although its integral is finite.
% integral2 works best when such a point is at a corner of the region. G is
% symmetric about that point. So, for n = 1, integrate over zp from z_1 to
% z_1 + dz/2 and over phi from 0 to pi, and multiply the result by 4.
row = [];

%% Step 4. The complete matrix A, with N rows and N columns
% A_mn depends only on the distance between segments m and n, so the first row
% contains every value. Build the upper triangle that the exercise shows, with
% A_11/2 on its diagonal. Then add its transpose.
% The transpose of U is U.' with a dot. U' also takes the complex conjugate.
A = [];

%% Step 5. The column vectors B and C
%     B_m = cos(k z_m)        C_m = -j V0/(2 eta) sin(k |z_m|)
B = [];
C = [];

%% Step 6. The column vectors D and S
% Solve A D = B and A S = C. In MATLAB, the solution of M x = y is x = M\y.
D = [];
S = [];

%% Step 7. The constant xi0
% The current is xi0 D + S. The end condition says that it is zero on the last
% segment: xi0 D_N + S_N = 0. Solve this equation for xi0.
xi0 = [];

%% Step 8. The current I (A) on each segment
I = [];

%% Step 9. The input impedance Zin (ohm)
% Divide V0 by the current on the centre segment. This dipole is only 1/30 of a
% wavelength long, so expect a very small resistance and a large negative reactance.
Zin = [];

%% Plot, save and check. You do not need to change this part.
if numel(I) == N
    try
        stairs(1e3*linspace(-h, h, N + 1), 1e3*abs([I(:); I(N)]));
        xlabel('z (mm)');
        ylabel('|I| (mA)');
    catch
        disp('The current could not be plotted. This does not affect the check.');
    end
end
check_exercise(2, 'results.mat')
